import type { Translation } from '../../line.js';
import type { console as english } from '../en/console.js';

export const console: Translation<typeof english> = {};

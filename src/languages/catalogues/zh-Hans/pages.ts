import type { Translation } from '../../line.js';
import type { pages as english } from '../en/pages.js';

export const pages: Translation<typeof english> = {};

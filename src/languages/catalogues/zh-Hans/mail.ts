import type { Translation } from '../../line.js';
import type { mail as english } from '../en/mail.js';

export const mail: Translation<typeof english> = {};

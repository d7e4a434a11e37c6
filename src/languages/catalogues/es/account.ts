import type { Translation } from '../../line.js';
import type { account as english } from '../en/account.js';

export const account: Translation<typeof english> = {};

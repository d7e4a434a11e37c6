import { Accounts1797811200000 } from './1797811200000-accounts.js';

export const migrations = [Accounts1797811200000];

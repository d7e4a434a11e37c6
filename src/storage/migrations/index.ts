import { Accounts1797811200000 } from './1797811200000-accounts.js';
import { AccountLife1797811200001 } from './1797811200001-account-life.js';
import { CustomRoles1797811200002 } from './1797811200002-custom-roles.js';
import { Console1797811200003 } from './1797811200003-console.js';
import { MailLanguage1797811200004 } from './1797811200004-mail-language.js';
import { CompanySignIn1797811200005 } from './1797811200005-company-sign-in.js';

export const migrations = [
  Accounts1797811200000,
  AccountLife1797811200001,
  CustomRoles1797811200002,
  Console1797811200003,
  MailLanguage1797811200004,
  CompanySignIn1797811200005,
];

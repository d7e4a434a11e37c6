import { account } from './account.js';
import { common } from './common.js';
import { company } from './company.js';
import { console } from './console.js';
import { errors } from './errors.js';
import { events } from './events.js';
import { mail } from './mail.js';
import { pages } from './pages.js';

export const english = {
  ...common,
  ...events,
  ...errors,
  ...pages,
  ...account,
  ...company,
  ...console,
  ...mail,
};

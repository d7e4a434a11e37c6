import type { PageName } from '../../src/http/pages/page-config.js';
import { accountPage } from './account/account.js';
import { config, pageUrl } from './context.js';
import { footnote, linkButton, show, text } from './dom.js';
import { showFailure } from './failure.js';
import { invitationPage } from './invitation.js';
import {
  forgotPasswordPage,
  magicLinkPage,
  resetPasswordPage,
  showDeadLink,
  verifyEmailPage,
} from './mailed-links.js';
import { takeMailedToken } from './mailed-token.js';
import { registerPage } from './register.js';
import { signInPage } from './sign-in.js';

const token = takeMailedToken();

const mailed = (page: (token: string) => unknown) => () =>
  token ? page(token) : showDeadLink('It is incomplete, or was already used.');

const PAGES: Record<PageName, () => unknown> = {
  'sign-in': signInPage,
  register: registerPage,
  'forgot-password': forgotPasswordPage,
  account: accountPage,
  'verify-email': mailed(verifyEmailPage),
  'reset-password': mailed(resetPasswordPage),
  'magic-link': mailed(magicLinkPage),
  'accept-invitation': mailed(invitationPage),
};

// A page that Back restores shows a user, and holds listeners, from before.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

if (config.redirectProblem) {
  show(
    'This link leads elsewhere',
    text(`It would send you on to an address that ${config.appName} does not know.`),
    linkButton('Continue without it', pageUrl(config.page)),
    footnote(config.redirectProblem),
  );
} else {
  Promise.resolve()
    .then(PAGES[config.page as PageName])
    .catch(showFailure);
}

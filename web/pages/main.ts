import type { PageName } from '../../src/http/pages/page-config.js';
import { explainRefusal } from '../../src/languages/explain-refusal.js';
import { accountPage } from './account/account.js';
import { config, pageUrl, t } from './context.js';
import { footnote, linkButton, show, text } from './dom.js';
import { showFailure } from './failure.js';
import { invitationPage } from './invitation.js';
import { magicLinkPage, notMePage, showDeadLink, verifyEmailPage } from './mailed-links.js';
import { takeMailedToken } from './mailed-token.js';
import { forgotPasswordPage, resetPasswordPage } from './password-reset.js';
import { registerPage } from './register.js';
import { signInPage } from './sign-in.js';

const token = takeMailedToken();

const mailed = (page: (token: string) => unknown) => () =>
  token ? page(token) : showDeadLink('link.incomplete');

const PAGES: Record<PageName, () => unknown> = {
  'sign-in': signInPage,
  register: registerPage,
  'forgot-password': forgotPasswordPage,
  account: accountPage,
  'verify-email': mailed(verifyEmailPage),
  'reset-password': mailed(resetPasswordPage),
  'magic-link': mailed(magicLinkPage),
  'accept-invitation': mailed(invitationPage),
  'not-me': mailed(notMePage),
};

// A page that Back restores shows a user, and holds listeners, from before.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

if (config.redirectProblem) {
  show(
    t('redirect.title'),
    text(t('redirect.text', { app: config.appName })),
    linkButton(t('redirect.without'), pageUrl(config.page)),
    footnote(explainRefusal(t, { message: config.redirectProblem })),
  );
} else {
  Promise.resolve()
    .then(PAGES[config.page as PageName])
    .catch(showFailure);
}

import type { PageName } from '../../src/http/pages/page-config.js';
import { auth, codeOf, config, leave, pageUrl } from './context.js';
import { footnote, link, linkButton, show, strong, text } from './dom.js';
import { emailField, newPasswordField } from './fields.js';
import { Cancelled, form } from './forms.js';
import { forgetMailedToken } from './mailed-token.js';
import { secondStep } from './ways-in.js';
import { LOGIN_RESULT, type LoginResult } from './webauthn.js';

// Mail scanners open links and run their scripts, so nothing here is spent before a button is pressed.

const NEXT_STEPS: Partial<Record<PageName, [advice: string, label: string, page: PageName]>> = {
  'verify-email': [
    'If your address is not yet confirmed, ask for a new link.',
    'Go to your account',
    'account',
  ],
  'reset-password': ['You can ask for a new one.', 'Get a new link', 'forgot-password'],
  'magic-link': ['You can ask for a new one.', 'Back to sign in', 'sign-in'],
  'accept-invitation': [
    'If you have not joined yet, ask the team to invite you again.',
    'Go to your account',
    'account',
  ],
};

export function showDeadLink(cause = 'It has expired or was already used.'): void {
  const [advice, label, page] = NEXT_STEPS[config.page as PageName] ?? ['', 'Sign in', 'sign-in'];
  forgetMailedToken();
  show('This link does not work', text(`${cause} ${advice}`), linkButton(label, pageUrl(page)));
}

/** Runs the mutation that uses up the page's token. */
export async function spend<Data>(mutation: string, variables: object): Promise<Data> {
  try {
    const data = await auth.request<Data>(mutation, variables);
    forgetMailedToken();
    return data;
  } catch (error) {
    if (codeOf(error) !== 'INVALID_TOKEN') throw error;
    showDeadLink();
    throw new Cancelled();
  }
}

export function verifyEmailPage(token: string): void {
  show(
    'Confirm your email',
    // Confirming a stranger's sign-up would leave their password on an account with this address.
    text(`Go on only if you gave this address to ${config.appName} yourself.`),
    form([], 'Confirm my email', async () => {
      await spend('mutation($token:String!){verifyEmail(token:$token)}', { token });
      show(
        'Email confirmed',
        text('Thank you. You can close this tab.'),
        linkButton('Continue', pageUrl('sign-in')),
      );
    }),
  );
}

export function magicLinkPage(token: string): void {
  show(
    'Finish signing in',
    text('Go on only if you asked for this link yourself.'),
    form([], 'Sign in', async () => {
      const { result } = await spend<{ result: LoginResult }>(
        `mutation($token:String!){result:verifyMagicLink(token:$token)${LOGIN_RESULT}}`,
        { token },
      );
      await secondStep(result);
      leave();
    }),
  );
}

export function resetPasswordPage(token: string): void {
  show(
    'Choose a new password',
    form([newPasswordField()], 'Change password', async ({ newPassword }) => {
      await spend(
        'mutation($token:String!,$newPassword:String!){resetPassword(token:$token,newPassword:$newPassword)}',
        { token, newPassword },
      );
      show(
        'Password changed',
        text(
          'You have been signed out everywhere, and any API keys are revoked. Sign in with your new password.',
        ),
        linkButton('Sign in', pageUrl('sign-in')),
      );
    }),
  );
}

export function forgotPasswordPage(): void {
  const back = footnote(link('Back to sign in', pageUrl('sign-in')));
  show(
    'Reset your password',
    text('We will send you a link to choose a new one.'),
    form([emailField({ autocomplete: 'username' })], 'Send the link', async ({ email = '' }) => {
      await auth.request('mutation($email:String!){requestPasswordReset(email:$email)}', { email });
      show(
        'Check your email',
        text('If ', strong(email), ' has an account, a link is on its way. It works for an hour.'),
        back,
      );
    }),
    back,
  );
}

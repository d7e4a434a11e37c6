import { auth, config, leave, nextSignIn, pageUrl, signedInAs } from './context.js';
import { footnote, link, show, strong, text, type Child } from './dom.js';
import { currentPasswordField, emailField, field, VERBATIM } from './fields.js';
import { button, errorNote, form } from './forms.js';
import {
  alternatives,
  loadProviders,
  passkeyButton,
  providerButtons,
  requestMagicLink,
  returnFromProvider,
  secondStep,
} from './ways-in.js';
import { LOGIN_RESULT, type LoginResult } from './webauthn.js';

const REASONS: Record<string, string> = {
  SESSION_REPLACED: 'You were signed out here because you signed in somewhere else.',
  SESSION_EXPIRED: 'Your session has ended. Sign in again.',
  ACCOUNT_DISABLED: 'Your account has been disabled.',
};

interface SignInForm {
  providers: string[];
  intro: Child[];
  outro: Child;
  email?: string;
}

export async function signInPage(): Promise<void> {
  const problem = await returnFromProvider();
  const [{ user, reason = '' }, providers] = await Promise.all([auth.sync(), loadProviders()]);
  if (user) return passThrough();
  void nextSignIn().then(leave);
  showSignIn({
    providers,
    intro: [problem ? errorNote(problem) : REASONS[reason] && text(REASONS[reason])],
    outro:
      config.registration === 'open' &&
      footnote('New here? ', link('Create an account', pageUrl('register'))),
  });
}

const PASSED_AT = 'gatehouse.passedAt';
const MAX_PASSES = 3;

/** An app that cannot see the cookies sends the user straight back. That must not go on for ever. */
export function passThrough(): void {
  const earlier = JSON.parse(sessionStorage.getItem(PASSED_AT) ?? '[]') as number[];
  const recent = earlier.filter((time) => Date.now() - time < 10_000);
  sessionStorage.setItem(PASSED_AT, JSON.stringify([...recent, Date.now()]));
  if (!config.redirectTo || recent.length < MAX_PASSES) return leave();
  show(
    'You are signed in',
    text('You are signed in as ', strong(signedInAs()), ', but the app keeps sending you back here.'),
    button('Try again', leave, 'primary'),
    footnote(link('Your account', pageUrl('account'))),
  );
}

/** The caller learns of success from nextSignIn, since a mailed link may finish the job in another tab. */
export function showSignIn(options: SignInForm): void {
  const { providers, intro, outro, email } = options;
  const identifier = field('Email or username', 'email', {
    autocomplete: 'username',
    inputmode: 'email',
    value: email,
    ...VERBATIM,
  });
  const password = currentPasswordField();
  password.append(link('Forgot your password?', pageUrl('forgot-password')));
  show(
    'Sign in',
    ...intro,
    form([identifier, password], 'Sign in', async ({ email: typed = '', password }) => {
      const { login } = await auth.request<{ login: LoginResult }>(
        `mutation($input:LoginInput!){login(input:$input)${LOGIN_RESULT}}`,
        { input: { [typed.includes('@') ? 'email' : 'username']: typed, password } },
      );
      await secondStep(login);
    }),
    alternatives(
      ...providerButtons(providers),
      passkeyButton(),
      button('Email me a sign-in link', () =>
        showLinkRequest({ ...options, email: identifier.querySelector('input')?.value }),
      ),
    ),
    outro,
  );
}

function showLinkRequest(options: SignInForm): void {
  const back = footnote(button('Back to sign in', () => showSignIn(options), 'link'));
  show(
    'Sign in by email',
    text('We will send you a link that signs you in.'),
    form([emailField({ value: options.email })], 'Send the link', async ({ email = '' }) => {
      await requestMagicLink(email, config.redirectTo);
      const sent =
        config.registration === 'open'
          ? ['We sent a link to ', strong(email), '.']
          : ['If ', strong(email), ' has an account, a link is on its way.'];
      const next = config.page === 'accept-invitation' && ' Come back to this tab afterwards.';
      show('Check your email', text(...sent, ' It works for ten minutes.', next), back);
    }),
    back,
  );
}

import { showCheckMail } from './check-mail.js';
import { companyOffer, followCompanyLink } from './company-sign-in.js';
import { app, auth, config, leave, pageUrl, signedInAs, t } from './context.js';
import { footnote, link, rich, show, strong, text, type Child } from './dom.js';
import { currentPasswordField, emailField, field, remembered, VERBATIM } from './fields.js';
import { button, errorNote, form } from './forms.js';
import { offerPasskeys } from './passkey-autofill.js';
import { keep, recall } from './tab-storage.js';
import {
  alternatives,
  arrival,
  loadProviders,
  providerButtons,
  requestMagicLink,
  returnFromProvider,
  secondStep,
} from './ways-in.js';
import { LOGIN_RESULT, passkeyObstacle, signInWithPasskey, type LoginResult } from './webauthn.js';

const REASONS = ['SESSION_REPLACED', 'SESSION_EXPIRED', 'ACCOUNT_DISABLED'] as const;

interface SignInForm {
  providers: string[];
  intro: Child[];
  outro: Child;
  email?: string;
}

export async function signInPage(): Promise<void> {
  const problem = await returnFromProvider();
  const [{ user, reason }, providers] = await Promise.all([auth.sync(), loadProviders()]);
  if (await followCompanyLink()) return;
  // A sign-in that has just failed is told even to someone who has another session.
  if (user && problem)
    return show(t('notice.failed'), errorNote(problem), button(t('common.continue'), leave, 'primary'));
  if (user) return passThrough();
  void arrival().then(leave);
  const ended = REASONS.find((code) => code === reason);
  const register = link(t('signIn.register'), pageUrl('register'));
  showSignIn({
    providers,
    intro: [problem ? errorNote(problem) : ended && text(t(`error.${ended}`))],
    outro: config.registration === 'open' && footnote(rich('signIn.newHere', { register })),
  });
}

const MAX_PASSES = 3;

/** An app that cannot see the cookies sends the user straight back. That must not go on for ever. */
export function passThrough(): void {
  const earlier = JSON.parse(recall('passedAt') ?? '[]') as number[];
  const recent = earlier.filter((time) => Date.now() - time < 10_000);
  keep('passedAt', JSON.stringify([...recent, Date.now()]));
  if (!app || recent.length < MAX_PASSES) return leave();
  show(
    t('signIn.done'),
    text(rich('signIn.loop', { user: strong(signedInAs()) })),
    button(t('common.tryAgain'), leave, 'primary'),
    footnote(link(t('account.title'), pageUrl('account'))),
  );
}

/** The caller learns of success from `arrival`, since a mailed link may finish the job in another tab. */
export function showSignIn(options: SignInForm): void {
  const { providers, intro, outro, email } = options;
  const attributes = { autocomplete: 'username webauthn', inputmode: 'email', value: email, ...VERBATIM };
  const identifier = remembered(field(t('field.identifier'), 'email', attributes), 'or username');
  const password = currentPasswordField();
  password.append(link(t('signIn.forgot'), pageUrl('forgot-password')));
  offerPasskeys(identifier);
  show(
    t('common.signIn'),
    ...intro,
    form(
      [identifier, companyOffer(identifier), password],
      t('common.signIn'),
      async ({ email: typed = '', password }) => {
        const { login } = await auth.request<{ login: LoginResult }>(
          `mutation($input:LoginInput!){login(input:$input)${LOGIN_RESULT}}`,
          { input: { [typed.includes('@') ? 'email' : 'username']: typed, password } },
        );
        await secondStep(login);
      },
    ),
    alternatives(
      ...providerButtons(providers),
      !passkeyObstacle() &&
        button(t('signIn.withPasskey'), async () => secondStep(await signInWithPasskey())),
      button(t('signIn.withLink'), () => showLinkRequest(options)),
    ),
    outro,
  );
}

function showLinkRequest(options: SignInForm): void {
  const back = footnote(button(t('signIn.back'), () => showSignIn(options), 'link'));
  show(
    t('signIn.byEmail'),
    text(t('signIn.byEmailText')),
    form([remembered(emailField())], t('sent.send'), async ({ email = '' }) => {
      const send = (): Promise<unknown> => requestMagicLink(email, config.redirectTo);
      await send();
      const news = config.registration === 'open' ? 'sent.signInLink' : 'sent.signInLinkIfKnown';
      const comeBack = config.page === 'accept-invitation' && text(t('sent.comeBack'));
      showCheckMail(rich(news, { email: strong(email) }), send, comeBack, back);
    }),
    back,
  );
}

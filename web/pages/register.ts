import { companyOffer } from './company-sign-in.js';
import { app, auth, config, leave, pageUrl, t } from './context.js';
import { showCheckMail } from './check-mail.js';
import { footnote, h, link, linkButton, rich, show, strong, text, type Child } from './dom.js';
import { emailField, field, newPasswordField, remembered } from './fields.js';
import { button, errorNote, form } from './forms.js';
import { passThrough } from './sign-in.js';
import { alternatives, arrival, loadProviders, providerButtons, returnFromProvider } from './ways-in.js';

export async function registerPage(): Promise<void> {
  const problem = await returnFromProvider();
  const [{ user }, providers] = await Promise.all([auth.sync(), loadProviders()]);
  if (user) return passThrough();
  if (config.registration !== 'open') {
    const state = config.registration === 'invite' ? 'invitedOnly' : 'closed';
    const signIn = linkButton(t('common.signIn'), pageUrl('sign-in'));
    return show(t(`register.${state}`), text(t(`register.${state}Text`)), signIn);
  }
  void arrival().then(askToConfirm);
  show(
    t('register.title'),
    problem && errorNote(problem),
    registrationForm(t('register.submit')),
    alternatives(...providerButtons(providers)),
    footnote(rich('register.haveAccount', { signIn: link(t('common.signIn'), pageUrl('sign-in')) })),
  );
}

/** The account page asks by itself. An app may not. */
function askToConfirm(): void {
  const { user } = auth.getState();
  if (!app || !user?.email || user.emailVerified) return leave();
  auth.subscribe((state) => state.user?.emailVerified && leave());
  showCheckMail(
    rich('register.confirm', { email: strong(user.email) }),
    resendVerification,
    button(t('common.continue'), leave, 'primary'),
  );
}

export function resendVerification(): Promise<unknown> {
  return auth.request('mutation($redirectTo:String){resendVerificationEmail(redirectTo:$redirectTo)}', {
    redirectTo: config.redirectTo,
  });
}

export function registrationForm(
  action: string,
  invitation?: { email: string; token: string; onJoined: () => void },
): HTMLElement {
  const email = invitation
    ? emailField({ autocomplete: 'username', value: invitation.email, readonly: true })
    : remembered(emailField({ autocomplete: 'username' }));
  const fields = [
    field(t('field.optionalName'), 'name', { autocomplete: 'name', required: false }),
    email,
    companyOffer(email),
    newPasswordField(t('common.password'), 'password'),
    legalNote(),
  ];
  return form(fields, action, async (values) => {
    await auth.request('mutation($input:RegisterInput!){register(input:$input){expiresIn}}', {
      input: { ...values, invitationToken: invitation?.token, redirectTo: config.redirectTo },
    });
    invitation?.onJoined();
  });
}

function legalNote(): Child {
  // In a new tab, so that what has been typed is not lost.
  const open = (label: string, href: string | null): HTMLElement | null =>
    href ? h('a', { href, target: '_blank' }, label) : null;
  const terms = open(t('legal.terms'), config.termsUrl);
  const privacy = open(t('legal.privacy'), config.privacyUrl);
  const note =
    (terms && privacy && rich('legal.acceptBoth', { terms, privacy })) ??
    (terms && rich('legal.acceptTerms', { terms })) ??
    (privacy && rich('legal.acceptPrivacy', { privacy }));
  return note && h('p', { class: 'hint' }, note);
}

import { auth, config, leave, nextSignIn, pageUrl } from './context.js';
import { footnote, link, linkButton, show, text } from './dom.js';
import { emailField, field, newPasswordField } from './fields.js';
import { errorNote, form } from './forms.js';
import { passThrough } from './sign-in.js';
import { alternatives, loadProviders, providerButtons, returnFromProvider } from './ways-in.js';

export async function registerPage(): Promise<void> {
  const problem = await returnFromProvider();
  const [{ user }, providers] = await Promise.all([auth.sync(), loadProviders()]);
  if (user) return passThrough();
  if (config.registration !== 'open') {
    const [title, advice] =
      config.registration === 'invite'
        ? ['By invitation only', 'To create an account, follow the link in your invitation.']
        : ['Registration is closed', 'Ask an administrator for an account.'];
    return show(title, text(advice), linkButton('Sign in', pageUrl('sign-in')));
  }
  void nextSignIn().then(leave);
  show(
    'Create your account',
    problem && errorNote(problem),
    registrationForm('Create account'),
    alternatives(...providerButtons(providers)),
    footnote('Have an account? ', link('Sign in', pageUrl('sign-in'))),
  );
}

export function registrationForm(
  action: string,
  invitation?: { email: string; token: string; onJoined: () => void },
): HTMLElement {
  const fields = [
    field('Name (optional)', 'name', { autocomplete: 'name', required: false }),
    emailField({ autocomplete: 'username', value: invitation?.email, readonly: Boolean(invitation) }),
    newPasswordField('Password', 'password'),
  ];
  return form(fields, action, async (values) => {
    await auth.request('mutation($input:RegisterInput!){register(input:$input){expiresIn}}', {
      input: { ...values, invitationToken: invitation?.token },
    });
    invitation?.onJoined();
  });
}

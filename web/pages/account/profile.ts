import { avatar } from '../avatar.js';
import { auth, config, t } from '../context.js';
import { ask } from '../dialogs.js';
import { text } from '../dom.js';
import { emailField, field, VERBATIM } from '../fields.js';
import { resendVerification } from '../register.js';
import { action, badged, row, section } from './layout.js';
import type { Me } from './model.js';
import { withProof } from './proof.js';

export function profileSection(me: Me): HTMLElement {
  const { name, username, facts } = me;
  const person = row(
    badged(name ?? t('profile.noName'), false),
    username ? t('profile.usernameIs', { name: username }) : t('profile.noUsername'),
    action(t('common.edit'), t('profile.edit'), () => editProfile(me)),
  );
  person.prepend(avatar(me));
  return section(
    t('profile.title'),
    person,
    emailRow(me),
    facts.pendingEmail && pendingRow(facts.pendingEmail),
  );
}

function emailRow({ email, emailVerified }: Me): HTMLElement {
  if (email === null)
    return row(t('profile.noEmail'), null, action(t('account.add'), t('profile.addEmail'), changeEmail));
  const resend = async (): Promise<string> => {
    await resendVerification();
    return t('profile.linkSent', { email });
  };
  return row(
    badged(email, t(emailVerified ? 'profile.confirmed' : 'profile.unconfirmed')),
    !emailVerified && t('profile.checkMail'),
    !emailVerified && action(t('profile.resend'), t('profile.resendLink'), resend),
    action(t('account.change'), t('profile.changeEmail'), changeEmail),
  );
}

function pendingRow(email: string): HTMLElement {
  const cancel = async (): Promise<string> => {
    await auth.request('mutation{cancelPendingEmailChange}');
    return t('profile.changeCancelled');
  };
  return row(
    badged(email, t('profile.pending')),
    t('profile.pendingText'),
    action(t('profile.resend'), t('profile.resendPending', { email }), () => requestChange(email)),
    action(t('common.cancel'), t('profile.cancelChange'), cancel),
  );
}

async function editProfile(me: Me): Promise<string> {
  const optional = { required: false };
  const fields = [
    field(t('profile.name'), 'name', { value: me.name, autocomplete: 'name', ...optional }),
    field(t('profile.username'), 'username', {
      value: me.username,
      autocomplete: 'username',
      ...optional,
      ...VERBATIM,
    }),
    field(t('profile.picture'), 'image', {
      value: me.image,
      inputmode: 'url',
      autocomplete: 'photo',
      ...optional,
      ...VERBATIM,
    }),
  ];
  await ask(t('profile.editTitle'), fields, t('common.save'), ({ name, username, image }) =>
    withProof('mutation($input:UpdateProfileInput!){updateProfile(input:$input){id}}', {
      input: { name, username: username?.trim() || null, image },
    }),
  );
  return t('profile.saved');
}

function changeEmail(): Promise<string> {
  const fields = [text(t('profile.changeEmailText')), emailField({}, t('profile.newEmail'), 'newEmail')];
  return ask(t('profile.changeEmailTitle'), fields, t('sent.send'), ({ newEmail = '' }) =>
    requestChange(newEmail),
  );
}

async function requestChange(email: string): Promise<string> {
  await withProof(
    'mutation($email:String!,$redirectTo:String){changeEmail(newEmail:$email,redirectTo:$redirectTo)}',
    {
      email,
      redirectTo: config.redirectTo,
    },
  );
  return t('profile.linkSent', { email });
}

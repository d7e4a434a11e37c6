import { auth } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { text } from '../dom.js';
import { emailField, field, VERBATIM } from '../fields.js';
import { action, badged, row, section } from './layout.js';
import type { Me } from './model.js';
import { withProof } from './proof.js';

export function profileSection(me: Me): HTMLElement {
  const unconfirmed = me.email !== null && !me.emailVerified;
  return section(
    'Profile',
    row(
      badged(me.name ?? 'No name yet', false),
      me.username ? `Username: ${me.username}` : 'No username',
      action('Edit', 'profile', () => editProfile(me)),
    ),
    row(
      badged(
        me.email ?? 'No email address',
        me.email !== null && (unconfirmed ? 'Not confirmed' : 'Confirmed'),
      ),
      unconfirmed && 'Follow the link that we sent you.',
      unconfirmed && action('Resend', 'the link', resend),
      action(me.email ? 'Change' : 'Add', 'email', changeEmail),
    ),
  );
}

export function deletionSection(): HTMLElement {
  const remove = async (): Promise<void> => {
    const warning = text('Your account, and teams that have nobody else, are deleted for good.');
    await confirm('Delete your account?', warning, 'Delete my account', () =>
      withProof('mutation{deleteAccount}'),
    );
  };
  return section(
    'Leaving',
    row('Delete your account', 'This cannot be undone.', action('Delete', 'account', remove)),
  );
}

async function editProfile(me: Me): Promise<string> {
  const fields = [
    field('Name', 'name', { value: me.name, autocomplete: 'name', required: false }),
    field('Username', 'username', {
      value: me.username,
      autocomplete: 'username',
      required: false,
      ...VERBATIM,
    }),
    field('Picture URL', 'image', { value: me.image, type: 'url', autocomplete: 'photo', required: false }),
  ];
  await ask('Edit your profile', fields, 'Save', ({ name, username, image }) =>
    withProof('mutation($input:UpdateProfileInput!){updateProfile(input:$input){id}}', {
      input: { name, username: username?.trim() || null, image },
    }),
  );
  return 'Your profile is saved.';
}

async function resend(): Promise<string> {
  await auth.request('mutation{resendVerificationEmail}');
  return 'We sent you a new link.';
}

function changeEmail(): Promise<string> {
  const fields = [
    text('The change is made when you follow the link that we send there.'),
    emailField({}, 'New email', 'newEmail'),
  ];
  return ask('Change your email', fields, 'Send the link', async ({ newEmail }) => {
    await withProof('mutation($newEmail:String!){changeEmail(newEmail:$newEmail)}', { newEmail });
    return `We sent a link to ${newEmail}.`;
  });
}

import { ask } from '../dialogs.js';
import { text } from '../dom.js';
import { accountHint, codeField, currentPasswordField, newPasswordField } from '../fields.js';
import { enrol, showRecoveryCodes, type RecoveryCodes } from './enrolment.js';
import { action, badged, row, section } from './layout.js';
import type { Me } from './model.js';
import { withProof } from './proof.js';

export function securitySection(me: Me): HTMLElement {
  const twoFactorActions = me.twoFactorEnabled
    ? [
        action('New recovery codes', '', newRecoveryCodes),
        action('Turn off', 'two-step verification', turnOff),
      ]
    : [action('Turn on', 'two-step verification', () => enrol(withProof))];
  return section(
    'Security',
    row(
      badged('Password', !me.hasPassword && 'Not set'),
      'A new one signs out your other devices.',
      action(me.hasPassword ? 'Change' : 'Set', 'password', () => choosePassword(me)),
    ),
    row(
      badged('Two-step verification', me.twoFactorEnabled ? 'On' : 'Off'),
      'A code from an app at each sign-in.',
      ...twoFactorActions,
    ),
  );
}

async function choosePassword({ hasPassword, email, username }: Me): Promise<string> {
  const fields = [
    accountHint(email ?? username),
    hasPassword && currentPasswordField('Current password', 'currentPassword'),
    newPasswordField(),
  ];
  const mutation = hasPassword
    ? 'mutation($currentPassword:String!,$newPassword:String!){changePassword(currentPassword:$currentPassword,newPassword:$newPassword)}'
    : 'mutation($newPassword:String!){setPassword(newPassword:$newPassword)}';
  await ask(
    hasPassword ? 'Change your password' : 'Set a password',
    fields,
    'Save',
    ({ currentPassword, newPassword }) => withProof(mutation, { currentPassword, newPassword }),
  );
  return 'Your password is saved.';
}

async function newRecoveryCodes(): Promise<void> {
  const fields = [text('The old ones will stop working. Enter the code from your app.'), codeField()];
  const mutation = 'mutation($code:String!){result:regenerateRecoveryCodes(code:$code){recoveryCodes}}';
  await showRecoveryCodes(
    await ask('New recovery codes', fields, 'Replace them', (values) =>
      withProof<RecoveryCodes>(mutation, values),
    ),
  );
}

async function turnOff(): Promise<string> {
  const fields = [text('Enter the code from your app.'), codeField()];
  const mutation = 'mutation($code:String!){disable2FA(code:$code)}';
  await ask(
    'Turn off two-step verification?',
    fields,
    'Turn off',
    (values) => withProof(mutation, values),
    'danger',
  );
  return 'Two-step verification is off.';
}

import { t } from '../context.js';
import { ask } from '../dialogs.js';
import { text } from '../dom.js';
import { accountHint, codeField, currentPasswordField, newPasswordField } from '../fields.js';
import { enrol, showRecoveryCodes, type RecoveryCodes } from './enrolment.js';
import { action, badged, row, section } from './layout.js';
import type { Me } from './model.js';
import { withProof } from './proof.js';

export function securitySection(me: Me): HTMLElement {
  const { hasPassword, twoFactorEnabled, facts } = me;
  const choose = (): Promise<string> => choosePassword(me);
  return section(
    t('security.title'),
    row(
      badged(t('common.password'), !hasPassword && t('security.notSet')),
      t('security.passwordText'),
      hasPassword
        ? action(t('account.change'), t('reset.submit'), choose)
        : action(t('security.set'), t('security.setPassword'), choose),
    ),
    row(
      badged(t('twoFactor.title'), t(twoFactorEnabled ? 'security.on' : 'security.off')),
      t('security.twoFactorText'),
      twoFactorEnabled
        ? action(t('security.turnOff'), t('security.turnOffFull'), turnOff)
        : action(t('security.turnOn'), t('security.turnOnFull'), () => enrol(withProof)),
    ),
    twoFactorEnabled &&
      row(
        t('recovery.title'),
        t('recovery.left', { count: facts.recoveryCodesLeft ?? 0 }),
        action(t('recovery.new'), '', newRecoveryCodes),
      ),
  );
}

async function choosePassword({ hasPassword, email, username }: Me): Promise<string> {
  const fields = [
    accountHint(email ?? username),
    hasPassword && currentPasswordField(t('security.currentPassword'), 'currentPassword'),
    newPasswordField(),
  ];
  const mutation = hasPassword
    ? 'mutation($currentPassword:String!,$newPassword:String!){changePassword(currentPassword:$currentPassword,newPassword:$newPassword)}'
    : 'mutation($newPassword:String!){setPassword(newPassword:$newPassword)}';
  const title = t(hasPassword ? 'security.changeTitle' : 'security.setTitle');
  await ask(title, fields, t('common.save'), ({ currentPassword, newPassword }) =>
    withProof(mutation, { currentPassword, newPassword }),
  );
  return t('security.passwordSaved');
}

async function newRecoveryCodes(): Promise<void> {
  const fields = [text(t('recovery.newText')), codeField()];
  const mutation = 'mutation($code:String!){result:regenerateRecoveryCodes(code:$code){recoveryCodes}}';
  await showRecoveryCodes(
    await ask(t('recovery.new'), fields, t('recovery.replace'), (values) =>
      withProof<RecoveryCodes>(mutation, values),
    ),
  );
}

async function turnOff(): Promise<string> {
  const fields = [text(t('twoFactor.enterCode')), codeField()];
  const mutation = 'mutation($code:String!){disable2FA(code:$code)}';
  await ask(
    t('security.turnOffAsk'),
    fields,
    t('security.turnOff'),
    (values) => withProof(mutation, values),
    'danger',
  );
  return t('security.turnedOff');
}

import { auth, config, t } from '../context.js';
import { copyButton } from '../copy.js';
import { ask, reveal } from '../dialogs.js';
import { h, link, rich, text, type Child } from '../dom.js';
import { appCodeField } from '../fields.js';

interface Setup {
  secret: string;
  otpauthUrl: string;
  qrCode: string;
}

export interface RecoveryCodes {
  result: { recoveryCodes: string[] };
}

/** `request` is passed in, because the one that asks for proof may itself have to enrol. */
export async function enrol(request: typeof auth.request, reason?: Child): Promise<void> {
  const { setup } = await request<{ setup: Setup }>('mutation{setup:enable2FA{secret otpauthUrl qrCode}}');
  const fields = [
    reason,
    text(t('security.scan')),
    h('img', { src: setup.qrCode, alt: t('security.qrCode'), class: 'qr', width: 220, height: 220 }),
    h(
      'p',
      { class: 'hint key' },
      rich('security.orType', { open: link(t('security.openHere'), setup.otpauthUrl) }),
      h('code', {}, setup.secret.replace(/.{4}(?!$)/g, '$& ')),
      copyButton(setup.secret),
    ),
    appCodeField(),
  ];
  const mutation = 'mutation($code:String!){result:confirm2FA(code:$code){recoveryCodes}}';
  await showRecoveryCodes(
    await ask(t('security.enrolTitle'), fields, t('security.turnOn'), ({ code }) =>
      auth.request<RecoveryCodes>(mutation, { code }),
    ),
  );
}

export function showRecoveryCodes({ result: { recoveryCodes } }: RecoveryCodes): Promise<void> {
  const lines = `${recoveryCodes.join('\n')}\n`;
  const file = {
    href: `data:text/plain,${encodeURIComponent(lines)}`,
    download: `${t('recovery.fileName', { app: config.appName })}.txt`,
  };
  const content = [
    text(t('recovery.saveText')),
    h('ul', { class: 'codes' }, ...recoveryCodes.map((code) => h('li', {}, h('code', {}, code)))),
    h('a', { class: 'button primary', ...file }, t('recovery.download')),
    copyButton(lines),
  ];
  return reveal(t('recovery.save'), content, t('recovery.saved'));
}

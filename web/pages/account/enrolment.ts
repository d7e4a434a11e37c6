import { auth, config } from '../context.js';
import { ask, dialog } from '../dialogs.js';
import { h, link, text } from '../dom.js';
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
export async function enrol(request: typeof auth.request, reason = ''): Promise<void> {
  const { setup } = await request<{ setup: Setup }>('mutation{setup:enable2FA{secret otpauthUrl qrCode}}');
  const codes = await ask(
    'Set up two-step verification',
    [
      text(`${reason}Scan this with an authenticator app, then enter the code that it shows.`),
      h('img', { src: setup.qrCode, alt: 'QR code', class: 'qr', width: 220, height: 220 }),
      h(
        'p',
        { class: 'hint key' },
        link('Open it on this device', setup.otpauthUrl),
        ' or type this key:',
        h('code', {}, setup.secret.replace(/.{4}(?!$)/g, '$& ')),
      ),
      appCodeField(),
    ],
    'Turn on',
    ({ code }) =>
      auth.request<RecoveryCodes>('mutation($code:String!){result:confirm2FA(code:$code){recoveryCodes}}', {
        code,
      }),
  );
  await showRecoveryCodes(codes);
}

export async function showRecoveryCodes({ result: { recoveryCodes } }: RecoveryCodes): Promise<void> {
  const file = `data:text/plain,${encodeURIComponent(`${recoveryCodes.join('\n')}\n`)}`;
  const content = [
    text('Each signs you in once if you lose your authenticator. They are not shown again.'),
    h('ul', { class: 'codes' }, ...recoveryCodes.map((code) => h('li', {}, h('code', {}, code)))),
    h(
      'a',
      { class: 'button primary', href: file, download: `${config.appName} recovery codes.txt` },
      'Download',
    ),
  ];
  // Closing is the only way out, and no cancellation.
  await dialog('Save your recovery codes', () => content, 'I have saved them').catch(() => undefined);
}

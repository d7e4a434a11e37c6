import { auth, pageUrl } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { strong, text, type Child } from '../dom.js';
import { field } from '../fields.js';
import { button } from '../forms.js';
import { capitalised, providerName } from '../ways-in.js';
import { createPasskey, passkeyObstacle, type PasskeyOptions } from '../webauthn.js';
import { deviceName } from './devices.js';
import { action, badged, day, row, section } from './layout.js';
import type { Account, Me } from './model.js';
import { withProof } from './proof.js';

export function passkeySection({ passkeys }: Me): HTMLElement {
  const obstacle = passkeyObstacle();
  return section(
    'Passkeys',
    ...passkeys.map(({ id, name, createdAt, lastUsedAt }) =>
      row(
        badged(name, false),
        lastUsedAt ? `Last used ${day(lastUsedAt)}` : `Added ${day(createdAt)}`,
        action('Remove', `passkey ${name}`, () =>
          remove(name, 'mutation($id:ID!){deletePasskey(id:$id)}', id),
        ),
      ),
    ),
    row(
      'Sign in with your fingerprint, face or screen lock.',
      obstacle,
      !obstacle && action('Add', 'a passkey', addPasskey),
    ),
  );
}

async function addPasskey(): Promise<string> {
  const fields = [field('Name', 'name', { value: deviceName(navigator.userAgent), autocomplete: 'off' })];
  await ask('Add a passkey', fields, 'Create passkey', async ({ name }) => {
    const { begun } = await withProof<{ begun: PasskeyOptions<PublicKeyCredentialCreationOptionsJSON> }>(
      'mutation{begun:beginPasskeyRegistration{challengeId options}}',
    );
    await auth.request(
      'mutation($challengeId:ID!,$response:JSON!,$name:String){finishPasskeyRegistration(challengeId:$challengeId,response:$response,name:$name){id}}',
      { challengeId: begun.challengeId, response: await createPasskey(begun.options), name },
    );
  });
  return 'Your passkey is ready.';
}

export function identitySection({ me: { identities }, oauthProviders }: Account): Child {
  const unlinked = oauthProviders.filter((name) => !identities.some(({ provider }) => provider === name));
  const rows = [
    ...identities.map(({ id, provider, createdAt }) => {
      const name = capitalised(providerName(provider));
      return row(
        name,
        `Connected ${day(createdAt)}`,
        action('Remove', name, () => remove(name, 'mutation($id:ID!){unlinkIdentity(id:$id)}', id)),
      );
    }),
    ...unlinked.map((provider) => {
      const name = capitalised(providerName(provider));
      return row(
        name,
        'Not connected',
        button('Connect', () => connect(provider), 'small', `Connect ${name}`),
      );
    }),
  ];
  return rows.length > 0 && section('Connected accounts', ...rows);
}

const CONNECTING = 'gatehouse.connecting';

async function connect(provider: string): Promise<void> {
  const { url } = await withProof<{ url: string }>(
    'mutation($provider:String!,$redirectTo:String!){url:linkIdentity(provider:$provider,redirectTo:$redirectTo)}',
    { provider, redirectTo: pageUrl('account') },
  );
  sessionStorage.setItem(CONNECTING, provider);
  location.assign(url);
}

/** What went wrong, if this tab is back from connecting an account. Words in any other link are not shown. */
export function returnFromConnecting(): string | null {
  if (!sessionStorage.getItem(CONNECTING)) return null;
  sessionStorage.removeItem(CONNECTING);
  const parameters = new URLSearchParams(location.search);
  history.replaceState(null, '', pageUrl('account'));
  return parameters.get('error_description') ?? parameters.get('error');
}

async function remove(name: string, mutation: string, id: string): Promise<string> {
  const warning = text('You will no longer be able to sign in with ', strong(name), '.');
  await confirm('Remove this way to sign in?', warning, 'Remove', () => withProof(mutation, { id }));
  return `${name} is removed.`;
}

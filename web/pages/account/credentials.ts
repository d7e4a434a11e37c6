import { explainRefusal } from '../../../src/languages/explain-refusal.js';
import { capitalised } from '../../../src/languages/translator.js';
import { auth, pageUrl, t } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { rich, strong, text, type Child } from '../dom.js';
import { field } from '../fields.js';
import { button } from '../forms.js';
import { keep, recall } from '../tab-storage.js';
import { createPasskey, passkeyObstacle, type PasskeyOptions } from '../webauthn.js';
import { deviceName } from './devices.js';
import { action, badged, joined, row, section } from './layout.js';
import type { Account, Me } from './model.js';
import { withProof } from './proof.js';

export function passkeySection({ passkeys }: Me): HTMLElement {
  const obstacle = passkeyObstacle();
  return section(
    t('passkeys.title'),
    ...passkeys.map(({ id, name, createdAt, lastUsedAt }) =>
      row(
        badged(name, false),
        joined(
          lastUsedAt && t('account.lastUsed', { date: t.date(lastUsedAt) }),
          t('reset.added', { date: t.date(createdAt) }),
        ),
        action(t('common.remove'), t('passkeys.remove', { name }), () =>
          remove(name, 'mutation($id:ID!){deletePasskey(id:$id)}', id),
        ),
      ),
    ),
    row(t('passkeys.text'), obstacle, !obstacle && action(t('account.add'), t('passkeys.add'), addPasskey)),
  );
}

async function addPasskey(): Promise<string> {
  const value = deviceName(navigator.userAgent);
  const fields = [field(t('common.name'), 'name', { value, autocomplete: 'off' })];
  await ask(t('passkeys.add'), fields, t('passkeys.create'), async ({ name }) => {
    const { begun } = await withProof<{ begun: PasskeyOptions<PublicKeyCredentialCreationOptionsJSON> }>(
      'mutation{begun:beginPasskeyRegistration{challengeId options}}',
    );
    await auth.request(
      'mutation($challengeId:ID!,$response:JSON!,$name:String){finishPasskeyRegistration(challengeId:$challengeId,response:$response,name:$name){id}}',
      { challengeId: begun.challengeId, response: await createPasskey(begun.options), name },
    );
  });
  return t('passkeys.ready');
}

export function identitySection({ me: { identities }, oauthProviders, hasCompany }: Account): Child {
  const offered = hasCompany ? [...oauthProviders, 'sso'] : oauthProviders;
  const unlinked = offered.filter(
    (name) => !identities.some(({ provider }) => provider.split(':')[0] === name),
  );
  const rows = [
    ...identities.map(({ id, provider, createdAt }) => {
      const name = capitalised(t.provider(provider));
      return row(
        name,
        t('identities.since', { date: t.date(createdAt) }),
        action(t('common.remove'), t('account.removeNamed', { name }), () =>
          remove(name, 'mutation($id:ID!){unlinkIdentity(id:$id)}', id),
        ),
      );
    }),
    ...unlinked.map((provider) => {
      const name = capitalised(t.provider(provider));
      return row(
        name,
        t('identities.none'),
        button(
          t('identities.connect'),
          () => connect(provider),
          'small',
          t('identities.connectNamed', { name }),
        ),
      );
    }),
  ];
  return rows.length > 0 && section(t('identities.title'), ...rows);
}

const CONNECTING = 'connecting';

async function connect(provider: string): Promise<void> {
  const { url } = await withProof<{ url: string }>(
    'mutation($provider:String!,$redirectTo:String!){url:linkIdentity(provider:$provider,redirectTo:$redirectTo)}',
    { provider, redirectTo: pageUrl('account') },
  );
  keep(CONNECTING, provider);
  location.assign(url);
}

/** What went wrong, if this tab is back from connecting an account. Words in any other link are not shown. */
export function returnFromConnecting(): string | null {
  if (!recall(CONNECTING)) return null;
  keep(CONNECTING, null);
  const parameters = new URLSearchParams(location.search);
  history.replaceState(null, '', pageUrl('account'));
  const code = parameters.get('error');
  return code && explainRefusal(t, { code, message: parameters.get('error_description') ?? code });
}

async function remove(name: string, mutation: string, id: string): Promise<string> {
  const warning = text(rich('wayIn.removeWarning', { name: strong(name) }));
  await confirm(t('wayIn.removeAsk'), warning, t('common.remove'), () => withProof(mutation, { id }));
  return t('account.removed', { name });
}

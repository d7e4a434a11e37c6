import { t } from '../context.js';
import { copyButton } from '../copy.js';
import { ask, confirm, reveal } from '../dialogs.js';
import { h, rich, strong, text } from '../dom.js';
import { choice, field } from '../fields.js';
import { action, badged, joined, row, section } from './layout.js';
import type { Account, ApiKey } from './model.js';
import { withProof } from './proof.js';
import { scopeBoxes, scopeList, tickedScopes } from './scope-boxes.js';

const LIFETIMES_IN_DAYS = [7, 30, 90, 365];
const DAY_MS = 86_400_000;

export function apiKeySection({ apiKeys, session }: Account): HTMLElement {
  return section(
    t('apiKeys.title'),
    ...apiKeys.map(keyRow),
    row(
      t('apiKeys.text'),
      null,
      action(t('common.create'), t('apiKeys.create'), () => createKey(session)),
    ),
  );
}

function keyRow(key: ApiKey): HTMLElement {
  const { name, scopes, expiresAt, lastUsedAt } = key;
  const isExpired = expiresAt !== null && Date.parse(expiresAt) <= Date.now();
  return row(
    badged(name, isExpired && t('apiKeys.expired')),
    joined(
      scopeList(scopes),
      lastUsedAt ? t('account.lastUsed', { date: t.date(lastUsedAt) }) : t('apiKeys.unused'),
      expiresAt ? t('account.until', { date: t.date(expiresAt) }) : t('apiKeys.noExpiry'),
    ),
    action(t('apiKeys.revoke'), t('apiKeys.revokeNamed', { name }), () => revokeKey(key)),
  );
}

async function createKey({ team, scopes }: Account['session']): Promise<void> {
  const lifetimes = [
    ...LIFETIMES_IN_DAYS.map((count) => ({ value: String(count), label: t('apiKeys.days', { count }) })),
    { value: '', label: t('apiKeys.never') },
  ];
  const fields = [
    text(team ? rich('apiKeys.inTeam', { team: strong(team.name) }) : t('apiKeys.inNoTeam')),
    field(t('common.name'), 'name', { autocomplete: 'off' }),
    choice(t('apiKeys.lifetime'), 'days', lifetimes, '90'),
    scopeBoxes(scopes),
  ];
  const mutation =
    'mutation($name:String!,$scopes:[String!]!,$expiresAt:DateTime){made:createApiKey(name:$name,scopes:$scopes,expiresAt:$expiresAt){secret}}';
  const { made } = await ask(t('apiKeys.create'), fields, t('common.create'), (values) =>
    withProof<{ made: { secret: string } }>(mutation, {
      name: values.name,
      scopes: tickedScopes(values),
      expiresAt: values.days ? new Date(Date.now() + Number(values.days) * DAY_MS).toISOString() : null,
    }),
  );
  const content = [
    text(t('apiKeys.saveText')),
    h('code', { class: 'secret' }, made.secret),
    copyButton(made.secret),
  ];
  await reveal(t('apiKeys.save'), content, t('apiKeys.saved'));
}

async function revokeKey({ id, name }: ApiKey): Promise<string> {
  const warning = text(rich('apiKeys.revokeWarning', { name: strong(name) }));
  await confirm(t('apiKeys.revokeAsk'), warning, t('apiKeys.revoke'), () =>
    withProof('mutation($id:ID!){revokeApiKey(id:$id)}', { id }),
  );
  return t('apiKeys.revoked', { name });
}

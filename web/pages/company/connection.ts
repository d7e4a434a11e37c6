import { withProof } from '../account/proof.js';
import { config, t } from '../context.js';
import { copyable } from '../copy.js';
import { ask, confirm } from '../dialogs.js';
import { h, newId, text, type Child } from '../dom.js';
import { checkbox, choice, field, VERBATIM } from '../fields.js';
import type { Company } from './model.js';

function save({ teamId }: Company, input: object): Promise<unknown> {
  const mutation =
    'mutation($teamId:ID!,$input:SsoConnectionInput!){setSsoConnection(teamId:$teamId,input:$input){id}}';
  return withProof(mutation, { teamId, input });
}

function samlFields({ endpoints, connection }: Company): Child[] {
  const [id, isKept] = [newId(), connection?.kind === 'SAML'];
  return [
    text(t('company.tellSaml')),
    copyable(t('company.entityId'), endpoints.entityId),
    copyable(t('company.acsUrl'), endpoints.callbackUrl),
    copyable(t('company.metadataUrl'), endpoints.metadataUrl),
    h(
      'div',
      { class: 'field' },
      h('label', { for: id }, t('company.metadata')),
      h('textarea', { id, name: 'samlMetadata', rows: 4, required: !isKept, dir: 'ltr', ...VERBATIM }),
      isKept && h('p', { class: 'hint' }, t('company.keepIfEmpty')),
    ),
  ];
}

function secretField(isKept: boolean): HTMLElement {
  const attributes = { required: !isKept, autocomplete: 'off', ...VERBATIM };
  return field(
    t('company.clientSecret'),
    'clientSecret',
    attributes,
    isKept ? t('company.keepIfEmpty') : undefined,
  );
}

function oidcFields({ endpoints, connection }: Company): Child[] {
  const kept = connection?.kind === 'OIDC' ? connection : null;
  const plain = { autocomplete: 'off', ...VERBATIM };
  return [
    text(t('company.tellOidc')),
    copyable(t('company.redirectUri'), endpoints.callbackUrl),
    field(t('company.issuer'), 'issuer', { value: kept?.issuer, inputmode: 'url', ...plain }),
    field(t('company.clientId'), 'clientId', { value: kept?.clientId, ...plain }),
    secretField(kept !== null),
  ];
}

export async function editConnection(company: Company): Promise<string> {
  const { connection } = company;
  const kinds = {
    SAML: h('div', { class: 'fields' }, ...samlFields(company)),
    OIDC: h('div', { class: 'fields' }, ...oidcFields(company)),
  };
  let shown = kinds[connection?.kind ?? 'SAML'];
  const protocols = [
    { value: 'SAML', label: 'SAML' },
    { value: 'OIDC', label: 'OpenID Connect' },
  ];
  const protocol = choice(t('company.protocol'), 'kind', protocols, connection?.kind ?? 'SAML');
  protocol.onchange = ({ target }) => {
    const next = kinds[(target as HTMLSelectElement).value as keyof typeof kinds];
    shown.replaceWith(next);
    shown = next;
  };
  const roles = config.teamRoles.slice(0, -1).map((value) => ({ value, label: t.role(value) }));
  const fields = [
    protocol,
    shown,
    choice(t('company.defaultRole'), 'defaultRole', roles, connection?.defaultRole ?? 'MEMBER'),
    checkbox(t('company.require'), 'required', connection?.required ?? false),
    h('p', { class: 'hint' }, t('company.requireText')),
  ];
  await ask(t('company.title'), fields, t('common.save'), (values) => {
    const { samlMetadata, issuer, clientId, clientSecret, defaultRole } = values;
    return save(company, {
      samlMetadata,
      issuer,
      clientId,
      clientSecret,
      defaultRole,
      required: 'required' in values,
    });
  });
  return t('company.saved');
}

/** What an OWNER may do where only an ADMIN sets it up. */
export async function mendConnection(company: Company): Promise<string> {
  const { kind, required } = company.connection ?? {};
  const fields = [
    kind === 'OIDC' && secretField(true),
    required && checkbox(t('company.stopRequiring'), 'lift', false),
  ];
  await ask(t('company.title'), fields, t('common.save'), ({ clientSecret, lift }) =>
    save(company, { clientSecret, required: lift ? false : undefined }),
  );
  return t('company.saved');
}

export async function deleteConnection({ teamId }: Company): Promise<string> {
  await confirm(t('company.deleteAsk'), text(t('company.deleteWarning')), t('common.delete'), () =>
    withProof('mutation($teamId:ID!){deleteSsoConnection(teamId:$teamId)}', { teamId }),
  );
  return t('company.deleted');
}

import { t } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { rich, strong, text, type Child } from '../dom.js';
import { choice, field } from '../fields.js';
import { action, badged, joined, row, section } from './layout.js';
import { withProof } from './proof.js';
import { scopeBoxes, scopeList, tickedScopes } from './scope-boxes.js';
import { canActOn, type CustomRole, type Standing } from './standing.js';

export function customRoleSection(standing: Standing): Child {
  const { team, customRoles, manages } = standing;
  if (customRoles.length === 0 && !manages) return null;
  return section(
    t('customRoles.title', { team: team.name }),
    ...customRoles.map((role) => roleRow(standing, role)),
    manages &&
      row(
        t('customRoles.text'),
        null,
        action(t('common.create'), t('customRoles.create'), () => editRole(standing)),
      ),
  );
}

function roleRow(standing: Standing, role: CustomRole): HTMLElement {
  const { name, base, scopes } = role;
  const inReach = canActOn(standing, { role: base, customRole: role });
  return row(
    badged(name, false),
    joined(t('customRoles.basedOn', { role: t.role(base) }), scopeList(scopes)),
    inReach && action(t('common.edit'), t('customRoles.edit', { name }), () => editRole(standing, role)),
    inReach &&
      action(t('common.delete'), t('customRoles.delete', { name }), () => deleteRole(standing, role)),
  );
}

async function editRole({ team, held, grantableScopes }: Standing, role?: CustomRole): Promise<string> {
  const bases = held.map((value) => ({ value, label: t.role(value) }));
  const fields = [
    field(t('common.name'), 'name', { value: role?.name, autocomplete: 'off' }),
    choice(t('customRoles.base'), 'base', bases, role?.base ?? 'MEMBER'),
    // One that is no longer offered is shown too, so that saving drops nothing unseen.
    scopeBoxes([...new Set([...grantableScopes, ...(role?.scopes ?? [])])], role?.scopes),
  ];
  const mutation = role
    ? 'mutation($teamId:ID!,$id:ID!,$input:CustomRoleInput!){updateCustomRole(teamId:$teamId,id:$id,input:$input){id}}'
    : 'mutation($teamId:ID!,$input:CustomRoleInput!){createCustomRole(teamId:$teamId,input:$input){id}}';
  const title = role ? t('customRoles.edit', { name: role.name }) : t('customRoles.create');
  await ask(title, fields, t('common.save'), (values) => {
    const input = { name: values.name, base: values.base, scopes: tickedScopes(values) };
    return withProof(mutation, { teamId: team.id, id: role?.id, input });
  });
  return t('customRoles.saved');
}

async function deleteRole({ team }: Standing, { id, name, base }: CustomRole): Promise<string> {
  const warning = text(rich('customRoles.deleteWarning', { name: strong(name), role: t.role(base) }));
  await confirm(t('customRoles.deleteAsk'), warning, t('common.delete'), () =>
    withProof('mutation($teamId:ID!,$id:ID!){deleteCustomRole(teamId:$teamId,id:$id)}', {
      teamId: team.id,
      id,
    }),
  );
  return t('account.deleted', { name });
}

import { auth, t } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { heldRoleName, rich, strong, text } from '../dom.js';
import { checkbox, field } from '../fields.js';
import { action, badged, row, section } from './layout.js';
import type { Account, Team } from './model.js';
import { withProof } from './proof.js';

export function teamSection({ me, session }: Account): HTMLElement {
  return section(
    t('teams.title'),
    ...me.memberships.map(({ role, customRole, team }) => {
      const active = team.id === session.team?.id;
      return row(
        badged(team.name, active && t('teams.active')),
        heldRoleName(role, customRole?.name),
        !active && action(t('teams.switch'), t('teams.switchTo', { team: team.name }), () => switchTo(team)),
        action(t('teams.leave'), t('teams.leaveNamed', { team: team.name }), () => leaveTeam(team)),
      );
    }),
    row(t('teams.text'), null, action(t('common.create'), t('teams.create'), createTeam)),
  );
}

export async function switchTo({ id, name }: Pick<Team, 'id' | 'name'>): Promise<string> {
  await auth.request('mutation($id:ID){switchTeam(teamId:$id){expiresIn}}', { id });
  return t('teams.switched', { team: name });
}

const nameField = (value?: string): HTMLElement =>
  field(t('teams.name'), 'name', { value, autocomplete: 'organization' });

async function createTeam(): Promise<string> {
  const { team } = await ask(t('teams.create'), [nameField()], t('common.create'), (values) =>
    withProof<{ team: Team }>('mutation($name:String!){team:createTeam(name:$name){id name}}', values),
  );
  return switchTo(team);
}

async function leaveTeam({ id, name }: Team): Promise<string> {
  const warning = text(rich('teams.leaveWarning', { team: strong(name) }));
  await confirm(t('teams.leaveAsk'), warning, t('teams.leave'), () =>
    withProof('mutation($id:ID!){leaveTeam(teamId:$id)}', { id }),
  );
  return t('teams.left', { team: name });
}

export async function editTeam({ id, name, require2FA }: Team): Promise<string> {
  const fields = [nameField(name), checkbox(t('teams.require2FA'), 'require2FA', require2FA)];
  await ask(t('teams.settingsFull'), fields, t('common.save'), (values) =>
    withProof('mutation($id:ID!,$input:UpdateTeamInput!){updateTeam(teamId:$id,input:$input){id}}', {
      id,
      input: { name: values.name, require2FA: 'require2FA' in values },
    }),
  );
  return t('teams.saved');
}

export async function deleteTeam({ id, name }: Team): Promise<string> {
  const warning = text(rich('teams.deleteWarning', { team: strong(name) }));
  await confirm(t('teams.deleteAsk'), warning, t('teams.delete'), () =>
    withProof('mutation($id:ID!){deleteTeam(teamId:$id)}', { id }),
  );
  return t('account.deleted', { name });
}

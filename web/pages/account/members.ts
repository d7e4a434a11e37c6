import { auth, config } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { h, roleName, strong, text, type Child } from '../dom.js';
import { emailField, roleField } from '../fields.js';
import { button } from '../forms.js';
import { action, badged, day, row, section } from './layout.js';
import type { Account, Team } from './model.js';
import { passSecondFactor, withProof } from './proof.js';
import { deleteTeam, editTeam } from './teams.js';

interface Member {
  role: string;
  user: { id: string; name: string | null; username: string | null; email: string | null };
}
interface Invitation {
  id: string;
  email: string;
  role: string;
  expiresAt: string;
}
interface Roster {
  members: { nodes: Member[]; nextCursor: string | null };
  invitations?: Invitation[];
}
/** The active team, and the roles that the user may grant and act on in it. */
interface Standing {
  team: Team;
  userId: string;
  roles: readonly string[];
}

async function loadRoster({ team, roles }: Standing, after?: string): Promise<Roster> {
  const query = `query($id:ID!,$after:String,$manages:Boolean!){team(id:$id){
    members(after:$after){nodes{role user{id name username email}} nextCursor}
    invitations @include(if:$manages){id email role expiresAt}
  }}`;
  return (
    await auth.request<{ team: Roster }>(query, { id: team.id, after, manages: roles.length > 0 && !after })
  ).team;
}

export async function memberSection({
  me,
  session: { team, teamRole, twoFactorVerified },
}: Account): Promise<Child> {
  if (!team) return null;
  const held = config.teamRoles.slice(0, config.teamRoles.indexOf(teamRole ?? '') + 1);
  const barred = team.require2FA && !twoFactorVerified;
  const manages = held.includes('ADMIN') && !barred;
  const standing = { team, userId: me.id, roles: manages ? held : [] };
  const { members, invitations = [] } = await loadRoster(standing);
  return section(
    `Members of ${team.name}`,
    barred &&
      row(
        'This team requires two-step verification.',
        'Your role counts once you have passed it.',
        action('Verify', 'now', () => passSecondFactor(me)),
      ),
    ...memberRows(standing, members),
    ...invitations.map((invitation) => invitationRow(standing, invitation)),
    manages &&
      row(
        'Manage the team',
        null,
        action('Invite', 'someone', () => invite(standing)),
        action('Settings', 'of the team', () => editTeam(team)),
        held.includes('OWNER') && action('Delete', 'the team', () => deleteTeam(team)),
      ),
  );
}

function memberRows(standing: Standing, { nodes, nextCursor }: Roster['members']): HTMLElement[] {
  const rows = nodes.map((member) => memberRow(standing, member));
  if (!nextCursor) return rows;
  const showMore = async (): Promise<void> =>
    more.replaceWith(...memberRows(standing, (await loadRoster(standing, nextCursor)).members));
  const more: HTMLElement = h('div', { class: 'row' }, button('Show more members', showMore, 'link'));
  return [...rows, more];
}

function memberRow({ team, userId, roles }: Standing, { role, user }: Member): HTMLElement {
  const name = user.name ?? user.username ?? user.email ?? 'Unnamed';
  const ids = { teamId: team.id, userId: user.id };
  const changeRole = async (): Promise<string> => {
    const mutation =
      'mutation($teamId:ID!,$userId:ID!,$role:String!){changeMemberRole(teamId:$teamId,userId:$userId,role:$role){role}}';
    await ask('Change role', [text(strong(name)), roleField(roles, role)], 'Save', (values) =>
      withProof(mutation, { ...ids, ...values }),
    );
    return 'The role is changed.';
  };
  const remove = async (): Promise<string> => {
    const mutation = 'mutation($teamId:ID!,$userId:ID!){removeMember(teamId:$teamId,userId:$userId)}';
    await confirm('Remove this member?', text(strong(name), ' loses access at once.'), 'Remove', () =>
      withProof(mutation, ids),
    );
    return `${name} is removed.`;
  };
  return row(
    badged(name, user.id === userId && 'You'),
    [roleName(role), user.email !== name && user.email].filter(Boolean).join(' · '),
    roles.includes(role) && action('Change role', `of ${name}`, changeRole),
    roles.includes(role) && user.id !== userId && action('Remove', name, remove),
  );
}

function invitationRow({ team, roles }: Standing, { id, email, role, expiresAt }: Invitation): HTMLElement {
  const withdraw = async (): Promise<string> => {
    await withProof('mutation($teamId:ID!,$id:ID!){revokeInvitation(teamId:$teamId,id:$id)}', {
      teamId: team.id,
      id,
    });
    return 'The invitation is withdrawn.';
  };
  return row(
    badged(email, 'Invited'),
    `${roleName(role)} · Until ${day(expiresAt)}`,
    roles.includes(role) && action('Withdraw', `the invitation to ${email}`, withdraw),
  );
}

function invite({ team, roles }: Standing): Promise<string> {
  const fields = [emailField({ autocomplete: 'off' }), roleField(roles, 'MEMBER')];
  const mutation =
    'mutation($teamId:ID!,$email:String!,$role:String!){inviteMember(teamId:$teamId,email:$email,role:$role){id}}';
  return ask('Invite someone', fields, 'Send the invitation', async (values) => {
    await withProof(mutation, { teamId: team.id, ...values });
    return `We invited ${values.email}.`;
  });
}

import { beginAtTeam } from '../company-sign-in.js';
import { auth, t } from '../context.js';
import { ask, confirm } from '../dialogs.js';
import { h, isolated, rich, strong, text } from '../dom.js';
import { choice, emailField } from '../fields.js';
import { button } from '../forms.js';
import { action, badged, growingRows, joined, row, section, type Page } from './layout.js';
import { passSecondFactor, withProof } from './proof.js';
import { canActOn, labelOf, valueOf, type Holder, type Standing } from './standing.js';
import { deleteTeam, editTeam } from './teams.js';

interface Member extends Holder {
  user: { id: string; name: string | null; username: string | null; email: string | null };
}
interface Invitation extends Holder {
  id: string;
  email: string;
  expiresAt: string;
}
interface Roster {
  members: Page<Member>;
  invitations?: Invitation[];
}

function roleChoice({ roles }: Standing, chosen: string): HTMLElement {
  const choices = roles.map((each) => ({ value: valueOf(each), label: labelOf(each) }));
  return choice(t('common.role'), 'role', choices, chosen);
}

async function loadRoster({ team, manages }: Standing, after?: string): Promise<Roster> {
  const query = `query($id:ID!,$after:String,$manages:Boolean!){team(id:$id){
    members(after:$after){nodes{role customRole{name} user{id name username email}} nextCursor}
    invitations @include(if:$manages){id email role customRole{name} expiresAt}
  }}`;
  return (await auth.request<{ team: Roster }>(query, { id: team.id, after, manages: manages && !after }))
    .team;
}

export async function memberSection(standing: Standing): Promise<HTMLElement> {
  const { team, me, held, barred, awaitsSso, manages } = standing;
  const { members, invitations = [] } = await loadRoster(standing);
  return section(
    t('members.title', { team: team.name }),
    awaitsSso &&
      row(
        t('company.awaited'),
        t('company.awaitedText'),
        button(
          t('common.signIn'),
          () => beginAtTeam(team.id),
          'small',
          t('signIn.withProvider', { provider: t.provider('sso') }),
        ),
      ),
    barred &&
      row(
        t('members.barred'),
        t('members.barredText'),
        action(t('members.verifyNow'), '', () => passSecondFactor(me)),
      ),
    ...growingRows(members, (member) => memberRow(standing, member), {
      label: t('members.more'),
      load: async (after) => (await loadRoster(standing, after)).members,
    }),
    ...invitations.map((invitation) => invitationRow(standing, invitation)),
    manages &&
      row(
        t('teams.manage'),
        null,
        action(t('members.invite'), t('members.inviteSomeone'), () => invite(standing)),
        action(t('teams.settings'), t('teams.settingsFull'), () => editTeam(team)),
        held.includes('OWNER') && action(t('common.delete'), t('teams.delete'), () => deleteTeam(team)),
      ),
  );
}

function memberRow(standing: Standing, member: Member): HTMLElement {
  const { user } = member;
  const name = user.name ?? user.username ?? user.email ?? t('members.unnamed');
  const ids = { teamId: standing.team.id, userId: user.id };
  const [isMe, inReach] = [user.id === standing.me.id, canActOn(standing, member)];
  const changeRole = async (): Promise<string> => {
    const mutation =
      'mutation($teamId:ID!,$userId:ID!,$role:String!){changeMemberRole(teamId:$teamId,userId:$userId,role:$role){role}}';
    const fields = [text(strong(name)), roleChoice(standing, valueOf(member))];
    await ask(t('members.changeRole'), fields, t('common.save'), (values) =>
      withProof(mutation, { ...ids, ...values }),
    );
    return t('members.roleChanged');
  };
  const remove = async (): Promise<string> => {
    const mutation = 'mutation($teamId:ID!,$userId:ID!){removeMember(teamId:$teamId,userId:$userId)}';
    const warning = text(rich('members.removeWarning', { name: strong(name) }));
    await confirm(t('members.removeAsk'), warning, t('common.remove'), () => withProof(mutation, ids));
    return t('account.removed', { name });
  };
  return row(
    badged(name, isMe && t('members.you')),
    joined(labelOf(member), user.email && user.email !== name && h('bdi', {}, user.email)),
    inReach && action(t('members.changeRole'), t('members.changeRoleOf', { name }), changeRole),
    inReach && !isMe && action(t('common.remove'), t('account.removeNamed', { name }), remove),
  );
}

function invitationRow(standing: Standing, invitation: Invitation): HTMLElement {
  const { id, email, expiresAt } = invitation;
  const withdraw = async (): Promise<string> => {
    await withProof('mutation($teamId:ID!,$id:ID!){revokeInvitation(teamId:$teamId,id:$id)}', {
      teamId: standing.team.id,
      id,
    });
    return t('members.withdrawn');
  };
  return row(
    badged(email, t('members.invited')),
    joined(labelOf(invitation), t('account.until', { date: t.date(expiresAt) })),
    canActOn(standing, invitation) &&
      action(t('members.withdraw'), t('members.withdrawNamed', { email }), withdraw),
  );
}

function invite(standing: Standing): Promise<string> {
  const fields = [emailField({ autocomplete: 'off' }), roleChoice(standing, 'MEMBER')];
  const mutation =
    'mutation($teamId:ID!,$email:String!,$role:String!){inviteMember(teamId:$teamId,email:$email,role:$role){id}}';
  return ask(
    t('members.inviteSomeone'),
    fields,
    t('members.sendInvitation'),
    async ({ email = '', role }) => {
      await withProof(mutation, { teamId: standing.team.id, email, role });
      return t('members.invitationSent', { email: isolated(email) });
    },
  );
}

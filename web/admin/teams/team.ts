import { action, badged, joined, row, section, type Page } from '../../pages/account/layout.js';
import { companySection } from '../../pages/company/section.js';
import { t } from '../../pages/context.js';
import { ask } from '../../pages/dialogs.js';
import { h, heldRoleName, rich, strong, text } from '../../pages/dom.js';
import { change, read, type PageLoader } from '../api.js';
import { recentEvents } from '../audit/events.js';
import { paged } from '../parts/paged.js';
import { pick } from '../parts/picker.js';
import { columns, facts, idFact, missingRecord, recordTitle, upLink } from '../parts/record.js';
import { emptyNote } from '../parts/region.js';
import { table } from '../parts/table.js';
import { capped, handleOf, moment } from '../parts/words.js';
import type { View } from '../screen.js';
import { LISTED_USER, userCell, userFinder, type ListedUser } from '../users/find.js';
import { userBadges } from '../users/list.js';
import { LISTED_TEAM, type ListedTeam } from './find.js';
import { teamBadges } from './list.js';

interface Team extends ListedTeam {
  customRoles: { name: string; base: string; scopes: string[] }[];
}

interface Member {
  role: string;
  customRole: { name: string } | null;
  user: ListedUser;
}

export const teamView: View = async ({ id }) => {
  const { team } = await read<{ team: Team | null }>(
    `query($id:ID!){team(id:$id){${LISTED_TEAM} customRoles{name base scopes}}}`,
    { id },
  );
  if (!team) return missingRecord(t('console.team.missing'), { teamId: id });
  return {
    title: team.name,
    content: [
      upLink(t('console.teams.all'), 'teams'),
      recordTitle(null, team.name, teamBadges(team)),
      team.ownerless &&
        h(
          'div',
          { class: 'notice' },
          text(t('console.owner.missing')),
          action(t('console.owner.choose'), '', () => giveOwner(team)),
        ),
      columns([detailSection(team)], [roleSection(team)]),
      await companySection(id, { maySetUp: true, mayVouch: true }),
      section(t('console.team.members'), paged(membersOf(id), memberTable, t('console.team.noMembers'))),
      recentEvents({ teamId: id }),
    ],
  };
};

function membersOf(id: string): PageLoader<Member> {
  const query = `query($id:ID!,$first:Int,$after:String){team(id:$id){
    members(first:$first,after:$after){nodes{role customRole{name} user{${LISTED_USER}}} nextCursor}
  }}`;
  return async (range) => {
    const { team } = await read<{ team: { members: Page<Member> } | null }>(query, { id, ...range });
    return team?.members ?? { nodes: [], nextCursor: null };
  };
}

function detailSection({ id, createdAt, memberCount }: Team): HTMLElement {
  return section(
    t('console.details'),
    facts(
      [t('console.team.members'), capped(memberCount)],
      [t('console.created'), moment(createdAt)],
      idFact(id),
    ),
  );
}

function roleSection({ customRoles }: Team): HTMLElement {
  return section(
    t('console.team.customRoles'),
    customRoles.length === 0 && emptyNote(t('console.team.noCustomRoles')),
    ...customRoles.map(({ name, base, scopes }) =>
      row(badged(name, false), joined(t.role(base), scopes.length > 0 && h('code', {}, scopes.join(' ')))),
    ),
  );
}

function memberTable(members: Member[]): HTMLElement {
  return table<Member>(
    t('console.team.members'),
    [
      [t('console.user'), ({ user }) => userCell(user)],
      [t('console.status'), ({ user }) => h('span', { class: 'badges' }, ...userBadges(user))],
      [t('common.role'), ({ role, customRole }) => heldRoleName(role, customRole?.name)],
    ],
    members,
  );
}

async function giveOwner(team: Team): Promise<string> {
  const enabledMembers: PageLoader<ListedUser> = async (range) => {
    const { nodes, nextCursor } = await membersOf(team.id)(range);
    return { nodes: nodes.map(({ user }) => user).filter(({ disabled }) => !disabled), nextCursor };
  };
  const user = await pick(t('console.owner.choose'), userFinder, enabledMembers);
  const words = rich('console.owner.warning', { user: strong(handleOf(user)), team: strong(team.name) });
  await ask(t('console.owner.title'), [text(words)], t('console.owner.make'), () =>
    change('mutation($teamId:ID!,$userId:ID!){assignTeamOwner(teamId:$teamId,userId:$userId){role}}', {
      teamId: team.id,
      userId: user.id,
    }),
  );
  return t('console.owner.done');
}

import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { checkbox } from '../../pages/fields.js';
import { filterForm, searchField } from '../parts/filters.js';
import { paged } from '../parts/paged.js';
import { table } from '../parts/table.js';
import { badge, capped, teamLink } from '../parts/words.js';
import { screen, type View } from '../screen.js';
import { findTeams, teamFinder, type ListedTeam } from './find.js';

export const teamsView: View = ({ query: { search = '', ownerless } }) => {
  const empty = t(
    search ? 'console.teams.none' : ownerless ? 'console.teams.allOwned' : 'console.teams.noneYet',
  );
  return screen(
    t('console.teams'),
    [],
    filterForm(
      'teams',
      t('console.search'),
      searchField(teamFinder.label, teamFinder.placeholder, search),
      checkbox(t('console.teams.onlyOwnerless'), 'ownerless', Boolean(ownerless)),
    ),
    h('div', { class: 'card list' }, paged(findTeams(search, Boolean(ownerless)), teamTable, empty)),
  );
};

export function teamBadges({ ownerless, require2FA }: ListedTeam): Child[] {
  return [
    ownerless ? badge(t('console.team.ownerless'), 'warn') : badge(t('console.team.owned'), 'good'),
    require2FA && badge(t('console.team.twoStep')),
  ];
}

function teamTable(teams: ListedTeam[]): HTMLElement {
  return table<ListedTeam>(
    t('console.teams'),
    [
      [t('console.team'), teamLink],
      [t('console.status'), (team) => h('span', { class: 'badges' }, ...teamBadges(team))],
      [t('console.team.members'), ({ memberCount }) => capped(memberCount)],
      [t('console.created'), ({ createdAt }) => t.date(createdAt)],
    ],
    teams,
  );
}

import { t } from '../../pages/context.js';
import { pagesOf, type CappedCount, type PageLoader } from '../api.js';
import type { Finder } from '../parts/picker.js';
import { capped, type NamedTeam } from '../parts/words.js';

export interface ListedTeam extends NamedTeam {
  createdAt: string;
  ownerless: boolean;
  require2FA: boolean;
  memberCount: CappedCount;
}
export const LISTED_TEAM = 'id name createdAt ownerless require2FA memberCount{count more}';

export function findTeams(search: string, onlyOwnerless = false): PageLoader<ListedTeam> {
  return pagesOf(
    `query($search:String,$ownerless:Boolean,$first:Int,$after:String){
      page:findTeams(search:$search,ownerless:$ownerless,first:$first,after:$after){nodes{${LISTED_TEAM}} nextCursor}
    }`,
    { search: search || null, ownerless: onlyOwnerless || null },
  );
}

export const teamFinder: Finder<ListedTeam> = {
  label: t('console.teams.find'),
  placeholder: t('console.teams.findBy'),
  find: findTeams,
  describe: ({ name, memberCount, createdAt }) => [
    name,
    t('console.team.summary', { members: capped(memberCount), time: t.date(createdAt) }),
  ],
};

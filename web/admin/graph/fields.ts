import type { Page } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h } from '../../pages/dom.js';
import { checkbox } from '../../pages/fields.js';
import type { Query } from '../address.js';
import { pagesOf } from '../api.js';
import type { Instance } from '../instance.js';
import { filterForm, searchField, selectField, type Choice } from '../parts/filters.js';
import { paged } from '../parts/paged.js';
import { table, type Column } from '../parts/table.js';
import { badge, hint, untranslated } from '../parts/words.js';
import type { View } from '../screen.js';
import { graphScreen, loadSummary } from './summary.js';

interface Field {
  coordinate: string;
  rule: string;
  reach: string | null;
  builtIn: boolean;
}

const FIELDS = `query($search:String,$as:String,$builtIn:Boolean,$first:Int,$after:String){
  page:graphFields(search:$search,as:$as,builtIn:$builtIn,first:$first,after:$after){
    nodes{coordinate rule reach builtIn} nextCursor total
  }
}`;

export const fieldsView: View = async ({ instance, query }) => {
  const summary = await loadSummary();
  const isGateway = summary.state !== 'local';
  const as = callerOf(query);
  const load = pagesOf<Field>(FIELDS, {
    search: query.search,
    as,
    builtIn: isGateway && !query.builtIn ? false : null,
  });
  let count = 0;
  const loadAndCount: typeof load = async (range) => {
    const page = (await load(range)) as Page<Field> & { total: number };
    count = page.total;
    return page;
  };
  const draw = (fields: Field[]): HTMLElement =>
    h(
      'div',
      {},
      hint(t(as ? 'console.graph.reached' : 'console.graph.total', { count })),
      fieldTable(fields, isGateway, Boolean(as)),
    );
  return graphScreen(
    summary,
    filters(query, instance, isGateway),
    h('div', { class: 'card list' }, paged(loadAndCount, draw, t('console.graph.none'))),
  );
};

/** As `gatehouse rules --as` names one. A guest is in no team. */
function callerOf({ as, teamRole }: Query): string | undefined {
  if (as === 'guest' || !teamRole) return as;
  return [as, `team:${teamRole}`].filter(Boolean).join(',');
}

function filters(query: Query, { roleLadders }: Instance, isGateway: boolean): HTMLElement {
  const named = (roles: string[]): Choice[] => roles.map((role) => [role, t.role(role)]);
  const callers: Choice[] = [
    ['', t('console.graph.everyField')],
    ['guest', t('console.graph.guest')],
    ...named(roleLadders.roles),
  ];
  const teamRoles: Choice[] = [['', t('console.graph.noTeam')], ...named(roleLadders.teamRoles)];
  return filterForm(
    'graph',
    t('console.apply'),
    searchField(t('console.graph.find'), 'Query.orders', query.search),
    selectField(t('console.graph.as'), 'as', callers, query.as),
    selectField(
      t('console.graph.teamRole'),
      'teamRole',
      teamRoles,
      query.as === 'guest' ? '' : query.teamRole,
    ),
    isGateway && checkbox(t('console.graph.withBuiltIn'), 'builtIn', Boolean(query.builtIn)),
  );
}

function fieldTable(fields: Field[], isGateway: boolean, withReach: boolean): HTMLElement {
  const name = ({ coordinate, builtIn }: Field): HTMLElement =>
    h('span', {}, h('code', {}, coordinate), ' ', isGateway && builtIn && badge(t('console.graph.builtIn')));
  const columns: Column<Field>[] = [
    [t('console.graph.field'), name],
    [t('console.graph.rule'), ({ rule }) => untranslated(rule)],
  ];
  if (withReach) columns.push([t('console.graph.reach'), ({ reach }) => reach && untranslated(reach)]);
  return table(t('console.graph.fields'), columns, fields, 'fields');
}

import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { currentAddress, href } from '../address.js';
import { read } from '../api.js';
import { screen, type Screen } from '../screen.js';

export interface Warning {
  message: string;
  path: string | null;
  mend: string[];
  waiver: string | null;
}

export interface Summary {
  state: string;
  warnings: Warning[];
}

export async function loadSummary(): Promise<Summary> {
  const query = '{graphSummary{state warnings{message path mend waiver}}}';
  return (await read<{ graphSummary: Summary }>(query)).graphSummary;
}

/** What the screens of the fields and of the warnings have in common. */
export function graphScreen({ state, warnings }: Summary, ...content: Child[]): Screen {
  const tab = (path: string, label: string): HTMLElement =>
    h('a', { href: href(path), 'aria-current': path === currentAddress().path && 'true' }, label);
  const tabs = h(
    'nav',
    { class: 'segments', 'aria-label': t('console.graph') },
    tab('graph', t('console.graph.fields')),
    tab('graph/warnings', t('console.graph.warnings', { count: warnings.length })),
  );
  const notice = t.optional(`console.graph.state.${state}`);
  return screen(t('console.graph'), [tabs], notice && h('p', { class: 'notice' }, notice), ...content);
}

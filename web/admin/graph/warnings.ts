import { t } from '../../pages/context.js';
import { copyButton } from '../../pages/copy.js';
import { h, text } from '../../pages/dom.js';
import { facts } from '../parts/record.js';
import { emptyNote } from '../parts/region.js';
import { untranslated } from '../parts/words.js';
import type { View } from '../screen.js';
import { graphScreen, loadSummary, type Warning } from './summary.js';

export const warningsView: View = async () => {
  const summary = await loadSummary();
  const none = t(summary.state === 'local' ? 'console.graph.noGateway' : 'console.graph.noWarnings');
  return graphScreen(
    summary,
    summary.warnings.length === 0 && h('div', { class: 'card' }, emptyNote(none)),
    ...summary.warnings.map(warningCard),
  );
};

const pasteable = (lines: string): HTMLElement =>
  h('span', { class: 'copyable' }, h('code', { class: 'lines' }, lines), copyButton(lines));

function warningCard({ message, path, mend, waiver }: Warning): HTMLElement {
  return h(
    'article',
    { class: 'card warning' },
    text(untranslated(message)),
    facts(
      [t('console.graph.path'), path && h('code', {}, path)],
      [t('console.graph.mend'), mend.length > 0 && pasteable(mend.join('\n'))],
      [t('console.graph.waive'), waiver && pasteable(waiver)],
    ),
  );
}

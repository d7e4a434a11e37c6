import { t } from '../../pages/context.js';
import { ask } from '../../pages/dialogs.js';
import { h, toast } from '../../pages/dom.js';
import { Cancelled } from '../../pages/forms.js';
import type { PageLoader } from '../api.js';
import { selectField } from '../parts/filters.js';
import { csvHead, csvRows } from './csv.js';
import type { AuditEvent } from './model.js';

const LARGEST_PAGE = 100;

/** Where the decimal mark is a comma, Excel splits a line at semicolons. */
const usualSeparator = (): string => ((1.5).toLocaleString(navigator.language).includes(',') ? ';' : ',');

/** Saves every event that matches, and not only the page that is shown. Closing the dialog stops it. */
export async function downloadEvents(load: PageLoader<AuditEvent>): Promise<void> {
  const progress = h('p', { role: 'status' }, t('console.download.hint'));
  const separators = selectField(
    t('console.download.separator'),
    'separator',
    [
      [',', t('console.download.comma')],
      [';', t('console.download.semicolon')],
    ],
    usualSeparator(),
  );
  // After a failure, a second try goes on from where the first stopped.
  let file = { separator: '', parts: [] as Blob[], count: 0, after: null as string | null };

  await ask(
    t('console.download'),
    [progress, separators],
    t('console.download.start'),
    async ({ separator = ',' }) => {
      if (separator !== file.separator) file = { separator, parts: [], count: 0, after: null };
      do {
        const { nodes, nextCursor } = await load({ first: LARGEST_PAGE, after: file.after });
        if (!progress.isConnected) throw new Cancelled();
        file.parts.push(new Blob([csvRows(nodes, separator)]));
        file.count += nodes.length;
        file.after = nextCursor;
        progress.textContent = t('console.download.progress', { count: file.count });
      } while (file.after);
    },
  );
  save(new Blob([csvHead(file.separator), ...file.parts], { type: 'text/csv;charset=utf-8' }));
  toast(t('console.download.done', { count: file.count }));
}

function save(file: Blob): void {
  const href = URL.createObjectURL(file);
  h('a', { href, download: `audit-log-${new Date().toISOString().slice(0, 10)}.csv` }).click();
  // The browser reads it after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

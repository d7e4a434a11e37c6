import { h, type Child } from '../../pages/dom.js';

export type Column<Row> = [heading: string, cell: (row: Row) => Child];

/** The first column names its row. On a phone each row is a block, and `data-label` stands in for the headings. */
export function table<Row>(label: string, columns: Column<Row>[], rows: Row[], style = ''): HTMLElement {
  const line = (row: Row): HTMLElement =>
    h(
      'tr',
      {},
      ...columns.map(([heading, cell], index) =>
        index === 0 ? h('th', { scope: 'row' }, cell(row)) : h('td', { 'data-label': heading }, cell(row)),
      ),
    );
  return h(
    'table',
    { class: style, 'aria-label': label },
    h('thead', {}, h('tr', {}, ...columns.map(([heading]) => h('th', { scope: 'col' }, heading)))),
    h('tbody', {}, ...rows.map(line)),
  );
}

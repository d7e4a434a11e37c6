import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { table } from '../parts/table.js';
import { number } from '../parts/words.js';

export interface Day {
  /** In UTC, as 2026-12-24. */
  day: string;
  succeeded: number;
  failed: number;
}

const dayName = ({ day }: Day): string => t.date(day, { month: 'short', day: 'numeric', timeZone: 'UTC' });
const attempts = ({ succeeded, failed }: Day): number => succeeded + failed;

/** Totals, bars, and the same numbers as a table for those who cannot see or point at the bars. */
export function signInChart(days: Day[]): Child[] {
  const total = (kind: 'succeeded' | 'failed'): number => days.reduce((sum, day) => sum + day[kind], 0);
  const totals = { succeeded: total('succeeded'), failed: total('failed') };
  const legend = (['succeeded', 'failed'] as const).map((kind) =>
    h(
      'div',
      {},
      h('dt', {}, h('span', { class: `swatch ${kind}` }), t(`console.chart.${kind}`)),
      h('dd', { class: 'figure' }, number(totals[kind])),
    ),
  );
  const numbers = table<Day>(
    t('console.overview.byDay'),
    [
      [t('console.chart.day'), dayName],
      [t('console.chart.succeeded'), ({ succeeded }) => number(succeeded)],
      [t('console.chart.failed'), ({ failed }) => number(failed)],
    ],
    days.toReversed(),
    'numbers',
  );
  return [
    h('dl', { class: 'legend' }, ...legend),
    plot(days, t('console.chart.summary', { days: days.length, ...totals })),
    h('details', {}, h('summary', {}, t('console.chart.asTable')), numbers),
  ];
}

function plot(days: Day[], summary: string): HTMLElement {
  const top = roundTop(Math.max(...days.map(attempts)));
  const part = (kind: 'succeeded' | 'failed', day: Day): Child => {
    const element = h('span', { class: kind });
    // The CSP refuses a style attribute, but not this.
    element.style.height = `${(100 * day[kind]) / top}%`;
    return day[kind] > 0 && element;
  };
  const bars = days.map((day) => {
    const title = t('console.chart.bar', { day: dayName(day), succeeded: day.succeeded, failed: day.failed });
    return h('div', { title }, part('failed', day), part('succeeded', day));
  });
  const labelled = [days[0], days[Math.floor(days.length / 2)], days.at(-1)];
  return h(
    'div',
    { class: 'chart', role: 'img', 'aria-label': summary },
    h('div', { class: 'scale' }, ...[top, top / 2, 0].map((value) => h('span', {}, number(value)))),
    h('div', { class: 'bars' }, ...bars),
    h('div', { class: 'days' }, ...labelled.map((day) => day && h('span', {}, dayName(day)))),
  );
}

/** A round number that is at least `highest`, and whose half is whole. */
function roundTop(highest: number): number {
  const step = Math.max(2, 10 ** Math.floor(Math.log10(highest || 1)) / (highest < 100 ? 1 : 5));
  return Math.max(1, Math.ceil(highest / step)) * step;
}

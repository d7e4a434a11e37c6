import { row, section } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { href } from '../address.js';
import { read, type CappedCount } from '../api.js';
import { columns } from '../parts/record.js';
import { region } from '../parts/region.js';
import { badge, capped, moment, untranslated } from '../parts/words.js';
import { screen, type View } from '../screen.js';
import { userSearch } from '../users/find.js';
import { signInChart, type Day } from './chart.js';

const PERIODS = [7, 30, 90];
const DEFAULT_PERIOD = 30;

export const overviewView: View = ({ query }) => {
  const days = PERIODS.find((each) => String(each) === query.days) ?? DEFAULT_PERIOD;
  const periods = PERIODS.map((count) =>
    h(
      'a',
      { href: href('', { days: String(count) }), 'aria-current': count === days && 'true' },
      t('console.overview.days', { count }),
    ),
  );
  const chart = section(
    t('console.overview.byDay'),
    h('nav', { class: 'segments', 'aria-label': t('console.overview.period') }, ...periods),
    region(() => loadChart(days)),
  );
  chart.classList.add('sign-ins');
  return screen(
    t('console.overview'),
    [],
    userSearch(),
    chart,
    columns(
      [section(t('console.overview.services'), region(loadServices))],
      [section(t('console.overview.queues'), region(loadQueues))],
    ),
  );
};

async function loadChart(days: number): Promise<Child[]> {
  const query = 'query($days:Int){signInsByDay(days:$days){day succeeded failed}}';
  return signInChart((await read<{ signInsByDay: Day[] }>(query, { days })).signInsByDay);
}

interface Service {
  name: string;
  kind: string;
  state: string;
  reason: string | null;
}

const TONES: Record<string, 'good' | 'bad' | ''> = { up: 'good', down: 'bad', off: '' };

async function loadServices(): Promise<Child[]> {
  const { serviceStates } = await read<{ serviceStates: Service[] }>(
    '{serviceStates{name kind state reason}}',
  );
  return serviceStates.map(({ name, kind, state, reason }) =>
    row(
      t.optional(`console.service.${kind}`) ?? h('code', {}, name),
      reason && untranslated(reason),
      badge(t.optional(`console.state.${state}`) ?? state, TONES[state] ?? 'warn'),
    ),
  );
}

interface Queue {
  kind: string;
  waiting: CappedCount;
  oldestAt: string | null;
}

async function loadQueues(): Promise<Child[]> {
  const { queues } = await read<{ queues: Queue[] }>('{queues{kind waiting{count more} oldestAt}}');
  return queues.map(({ kind, waiting, oldestAt }) =>
    row(
      t.optional(`console.queue.${kind}`) ?? kind,
      oldestAt ? t('console.queue.since', { time: moment(oldestAt) }) : t('console.queue.empty'),
      h('strong', { class: 'figure' }, capped(waiting)),
    ),
  );
}

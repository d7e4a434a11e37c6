import { parseArgs } from 'node:util';
import { describeRule } from '../access/rule.js';
import { loadSettings } from '../config/load-settings.js';
import { buildLocalGraphs } from '../wiring/local-graphs.js';
import { withServices } from './with-services.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const { own } = await withServices(loadSettings(), (services) =>
    Promise.resolve(buildLocalGraphs(services)),
  );
  for (const [coordinate, rule] of own.rules) console.log(`${coordinate}  ${describeRule(rule)}`);
}

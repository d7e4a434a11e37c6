import { parseArgs } from 'node:util';
import { loadSettings, loadVariables } from '../config/load-settings.js';
import { assemble } from '../gatehouse.js';
import { exportTraces } from './export-traces.js';
import { gatewayVariablesOf } from './gateway-variables.js';
import { keepHeapSmall } from './keep-heap-small.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const variables = loadVariables();
  const settings = loadSettings(variables);
  await exportTraces(variables);
  const gatehouse = await assemble(settings, { gatewayVariables: gatewayVariablesOf(settings) });
  // Not before, since composing a large graph would spend a quarter of its time in collecting.
  keepHeapSmall();
  try {
    // The handlers stay: under npm, one Ctrl-C arrives twice.
    const stopAsked = new Promise<string>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
    const url = `${await gatehouse.listen()}/graphql`;
    const storage = {
      database: settings.databaseUrl ? 'MySQL' : `SQLite in ${settings.dataDir}`,
      redis: Boolean(settings.redisUrl ?? settings.redisSentinels ?? settings.redisCluster),
    };
    gatehouse.logger.info(storage, `Gatehouse is ready at ${url}`);
    gatehouse.logger.info({ signal: await stopAsked }, 'Finishing the requests in flight, then stopping');
  } finally {
    // A connection to a frozen server can outlast its pool.
    await gatehouse.close().finally(() => setTimeout(() => process.exit(), 1000).unref());
  }
}

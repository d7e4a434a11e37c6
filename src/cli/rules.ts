import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeRule } from '../access/rule.js';
import { loadSettings } from '../config/load-settings.js';
import { parseSettings, type Settings } from '../config/settings.js';
import { SetupError } from '../errors.js';
import { readGatewayConfig } from '../gateway/config.js';
import { callerNamed } from '../gateway/review/callers.js';
import { reachOf, type RuledGraph } from '../gateway/review/reach.js';
import { review } from '../gateway/review/review.js';
import { SchemaSources } from '../gateway/schemas/schema-sources.js';
import { ServiceClient } from '../gateway/services/service-client.js';
import type { Subgraph } from '../graphql/subgraph.js';
import { policyOf } from '../wiring/foundation.js';
import { buildLocalGraphs } from '../wiring/local-graphs.js';
import { gatewayVariablesOf } from './gateway-variables.js';
import { withServices } from './with-services.js';

interface Checked {
  readonly graph: RuledGraph;
  readonly warnings: readonly string[];
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { strict: { type: 'boolean' }, as: { type: 'string', multiple: true } },
  });
  const settings = loadSettings();
  const caller = values.as && callerNamed(values.as, policyOf(settings));
  const own = await buildOwnApi(settings);
  const { graph, warnings }: Checked = settings.gatewayConfig
    ? await checkGraph(settings.gatewayConfig, settings, own)
    : {
        graph: { api: own.schema, effective: own.rules, ownFields: new Set(own.rules.keys()) },
        warnings: [],
      };

  printTable(
    caller
      ? reachOf(graph, caller)
      : new Map([...graph.effective].map(([at, rule]) => [at, describeRule(rule)])),
  );
  for (const warning of warnings) console.error(`gatehouse: warning: ${warning}`);
  if (values.strict && warnings.length > 0)
    throw new SetupError(
      `--strict allows no warnings, and there ${warnings.length > 1 ? `are ${warnings.length}` : 'is one'}.`,
    );
}

function printTable(rows: ReadonlyMap<string, string>): void {
  const coordinates = [...rows.keys()].sort();
  const width = coordinates.reduce((widest, { length }) => Math.max(widest, length), 0);
  console.log(coordinates.map((at) => `${at.padEnd(width)}  ${rows.get(at) ?? ''}`).join('\n'));
}

/** Rules depend on no data, so a throwaway database stands in for the real one, which a CI job may not have. */
export async function buildOwnApi({ roles, teamRoles }: Settings): Promise<Subgraph> {
  const dataDir = await mkdtemp(join(tmpdir(), 'gatehouse-rules-'));
  try {
    const settings = parseSettings({ dataDir, roles, teamRoles });
    return await withServices(settings, (services) =>
      Promise.resolve(buildLocalGraphs(services).wholeSubgraph()),
    );
  } finally {
    await rm(dataDir, { recursive: true, force: true });
  }
}

async function checkGraph(path: string, settings: Settings, own: Subgraph): Promise<Checked> {
  const config = readGatewayConfig(path, policyOf(settings), gatewayVariablesOf(settings));
  const client = new ServiceClient();
  const sources = new SchemaSources(config, own, client);
  const reading = await sources.read().finally(() => client.close());
  const unread = config.services.filter(({ name }) => !sources.known.has(name));
  if (unread.length > 0) {
    throw SetupError.listing(
      'The rules cannot be checked without the schemas of these services:',
      unread.map(({ name }) => `${name}: ${reading.failures.get(name) ?? ''}`),
    );
  }
  const { blueprint, warnings } = reading.compose();
  return { graph: blueprint, warnings: review(blueprint, config, warnings) };
}

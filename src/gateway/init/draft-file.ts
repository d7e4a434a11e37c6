import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Policy } from '../../access/parse-guard.js';
import { SetupError } from '../../errors.js';
import { blueprintOfServices, type OwnApi } from '../compose/blueprint.js';
import type { ServiceSdl } from '../compose/read-subgraph.js';
import { warnOfHiddenGuards } from '../compose/unenforced-guards.js';
import { readGatewayConfig, type GatewayConfig } from '../config.js';
import { NameClash } from '../names/suggest-renames.js';
import { ServiceClient } from '../services/service-client.js';
import { printFile, type Draft } from './print-file.js';
import { readService } from './read-service.js';
import { suggestOwners } from './suggest-owners.js';

/** One round is enough unless a rename uncovers another clash. */
const MAX_ROUNDS = 5;

export interface Surroundings {
  /** Where the file is to be, which its paths start from. */
  readonly folder: string;
  readonly policy: Policy;
  readonly ownApi: () => Promise<OwnApi>;
}

/** The text of a gateway file for these services, which has been shown to compose. Throws a `SetupError`. */
export async function draftFile(
  given: readonly Draft[],
  { folder, policy, ownApi }: Surroundings,
): Promise<{ text: string; warnings: string[] }> {
  const configOf = (drafts: readonly Draft[]): Promise<GatewayConfig> =>
    readAsConfig(
      printFile(drafts.map((each) => ({ ...each, schema: each.schema && resolve(folder, each.schema) }))),
      policy,
    );
  const schemas = new Map<string, ServiceSdl>();
  const client = new ServiceClient();
  try {
    for (const service of (await configOf(given)).services)
      schemas.set(service.name, await readService(client, service));
  } finally {
    await client.close();
  }

  const own = await ownApi();
  for (let drafts = given, round = 1; ; round++) {
    try {
      const graph = blueprintOfServices(await configOf(drafts), own, schemas);
      const warnings = [...schemas].flatMap(([name, schema]) => warnOfHiddenGuards(name, schema));
      return { text: printFile(drafts, suggestOwners(graph)), warnings: [...warnings, ...graph.warnings] };
    } catch (error) {
      if (!(error instanceof NameClash) || error.renames.size === 0 || round === MAX_ROUNDS) throw error;
      drafts = drafts.map((each) => ({ ...each, rename: error.renames.get(each.name) ?? each.rename }));
    }
  }
}

/** By the reader that the start uses, so that nothing is written which that would refuse. */
async function readAsConfig(text: string, policy: Policy): Promise<GatewayConfig> {
  const folder = await mkdtemp(join(tmpdir(), 'gatehouse-init-'));
  const path = join(folder, 'gateway.yaml');
  try {
    await writeFile(path, text);
    return readGatewayConfig(path, policy);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(
      error.message.replace(`${path} is wrong`, 'The file would be wrong').replace(/line \d+: /g, ''),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

import type { Blueprint } from '../compose/blueprint.js';
import type { Fetched } from '../fetch/fetched.js';
import type { Stitch } from '../fetch/follow-plan.js';
import { clashingRequires } from '../plan/joined/unplannable.js';
import { clashDetector } from './clashing-requires.js';
import { placed, withoutMisfits } from './faults.js';
import type { Fetcher } from './fetcher.js';
import { stitchedEngine } from './stitched-engine.js';

/** The fallback for what the planner cannot plan, and for machines that it has no binary for. */
export function startStitching({ supergraph, full }: Blueprint): Stitch {
  const engine = stitchedEngine(supergraph, full);
  const hasClash = clashDetector(full);
  return async ({ operation, requestFor }, send): Promise<Fetched> => {
    if (hasClash(operation)) throw clashingRequires();
    const fetcher: Fetcher = async (fetch) => {
      const { service, document, variables } = fetch;
      const { request, names } = requestFor(service, document, variables);
      const given = [...names].filter(([name]) => variables[name] !== undefined);
      const fetched = await send(
        request,
        new Map(given.map(([name, sent]) => [sent, JSON.stringify(variables[name])])),
      );
      return placed(fetch, withoutMisfits(full, fetch, fetched));
    };
    return engine(operation, fetcher);
  };
}

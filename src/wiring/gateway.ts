import { SetupError } from '../errors.js';
import type { ServedGraph } from '../graphql/served-graph.js';
import type { Subgraph } from '../graphql/subgraph.js';
import type { ReadinessCheck } from '../http/health-routes.js';
import type { Services } from './services.js';

export interface OpenGateway {
  graph: ServedGraph;
  readiness: ReadinessCheck;
}

/** Joins the services that the file lists with the subgraph in this process. What it opens goes on `services.teardown`. */
export function openGateway(configPath: string, _local: Subgraph, _services: Services): Promise<OpenGateway> {
  return Promise.reject(new SetupError(`This build cannot serve ${configPath}.`));
}

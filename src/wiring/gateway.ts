import { join } from 'node:path';
import { SetupError } from '../errors.js';
import type { Gateway } from '../gateway/gateway.js';
import type { CallObserver } from '../gateway/services/service-client.js';
import type { Subgraph } from '../graphql/subgraph.js';
import type { ReadinessCheck } from '../http/server/health-routes.js';
import type { Tracing } from '../tracing/tracing.js';
import type { Services } from './services.js';

interface OpenGateway {
  graph: Gateway;
  readiness: ReadinessCheck;
}

/** Joins the services that the file lists with the subgraph in this process. What it opens goes on `services.teardown`. */
export async function openGateway(
  configPath: string,
  own: Subgraph,
  { settings, extensions, policy, forwarder, logger, teardown }: Services,
  onCall?: CallObserver,
  tracing?: Tracing,
): Promise<OpenGateway> {
  // Loaded here, so that a server that is no gateway pays nothing for it.
  const { readGatewayConfig } = await import('../gateway/config.js');
  const { Gateway } = await import('../gateway/gateway.js');

  const config = readGatewayConfig(configPath, policy, extensions.gatewayVariables);
  if (config.audiences.includes(settings.tokenAudience)) {
    throw new SetupError(
      `${configPath} is wrong: a service's audience must differ from TOKEN_AUDIENCE, or its tokens would be good at Gatehouse.`,
    );
  }
  for (const header of config.unforwarded)
    logger.warn(
      { header },
      'An identity header is never taken from a client, though forwardHeaders lists it',
    );
  const memoryPath = join(settings.dataDir, 'gateway-schemas.json');
  const client = tracing && new (await import('../tracing/traced-client.js')).TracedClient(tracing, onCall);
  const gateway = await Gateway.open({ config, own, memoryPath, forwarder, logger, onCall, client });
  teardown.add(() => gateway.close());
  return {
    graph: gateway,
    readiness: () => {
      const { isReady, ...checks } = gateway.status();
      return { ready: isReady, checks };
    },
  };
}

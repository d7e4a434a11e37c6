import { dirname, resolve } from 'node:path';
import type { GlobalIds } from '../access/fit-conditions.js';
import type { Policy } from '../access/parse-guard.js';
import type { GuardMap } from '../access/read-guards.js';
import { mergeScopes } from '../access/scopes.js';
import type { GraphLimits } from '../graphql/graph-limits.js';
import type { ServiceEntry } from './config-keys.js';
import { passOnOf, type PassOn } from './pass-on/keys.js';
import { readConfigFile } from './read-config-file.js';
import { IdentityHeaders, isSameHeader } from './services/identity-headers.js';
import type { Variables } from './variables.js';

export { OWN_SUBGRAPH } from './config-keys.js';

export type SubscriptionProtocol = 'ws' | 'sse';

/** How to reach one service. Durations are in milliseconds. */
export interface Service {
  readonly name: string;
  readonly url: string;
  /** With the scheme of a socket, whichever the protocol. */
  readonly subscriptionUrl: string;
  /** Undefined if it is to be found out. */
  readonly subscriptionProtocol: SubscriptionProtocol | undefined;
  readonly schemaPath: string | undefined;
  readonly globalIds: GlobalIds | undefined;
  /** The graph's name for a type or a field, by the service's coordinate. */
  readonly rename: Readonly<Record<string, string>>;
  /** The service's coordinates of what callers do not see. */
  readonly hide: readonly string[];
  readonly timeout: number;
  readonly maxResponseSize: number;
  readonly forwardHeaders: readonly string[];
  /** With `authorization` among them, it gets no token. */
  readonly headers: Readonly<Record<string, string>>;
  readonly identity: IdentityHeaders | undefined;
  /** Of its tokens, if that is not Gatehouse's own. */
  readonly audience: string | undefined;
  /** It is not called for a request whose token was not accepted. */
  readonly refusesBadTokens: boolean;
  readonly passOn: PassOn | undefined;
}

export interface GatewayConfig {
  readonly defaultAccess: 'authenticated' | 'public';
  readonly mergeAuthApi: boolean;
  readonly pollInterval: number | null;
  readonly limits: GraphLimits;
  /** Zero turns uploads off. */
  readonly maxUploadSize: number;
  readonly services: readonly Service[];
  readonly supergraphPath: string | undefined;
  /** The names under `subgraphs`. */
  readonly tunedSubgraphs: readonly string[];
  /** Every `audience` in the file. */
  readonly audiences: readonly string[];
  /** A subgraph of the supergraph, with whatever the file says about it. */
  subgraph(name: string, url: string): Service;
  readonly rules: GuardMap;
  /** The warnings that `gatehouse rules` is to leave out. */
  readonly waived: readonly string[];
  readonly policy: Policy;
  /** The names under `forwardHeaders` that are never forwarded, as some service takes them for an identity. */
  readonly unforwarded: readonly string[];
}

function protocolOf(url: string | undefined): SubscriptionProtocol | undefined {
  if (url === undefined) return undefined;
  return url.startsWith('ws') ? 'ws' : 'sse';
}

/** Reads the file that GATEWAY_CONFIG names, and gives each service its defaults and full paths. */
export function readGatewayConfig(path: string, ladders: Policy, variables?: Variables): GatewayConfig {
  const file = readConfigFile(path, ladders, variables);
  const beside = (relative: string | undefined): string | undefined =>
    relative && resolve(dirname(path), relative);
  const policy = { ...ladders, scopes: mergeScopes(ladders.scopes, file.scopes) };
  const levels = [file, ...file.services, ...file.subgraphs];
  // Whichever service declares it: services call each other, and pass their headers on.
  const identityNames = levels.flatMap(({ identityHeaders = {} }) => Object.keys(identityHeaders));
  const unforwarded = levels
    .flatMap(({ forwardHeaders = [] }) => forwardHeaders)
    .filter((name) => identityNames.some((other) => isSameHeader(name, other)));
  const identityOf = ({ identityHeaders }: ServiceEntry): IdentityHeaders | undefined => {
    const values = { ...file.identityHeaders, ...identityHeaders };
    return Object.keys(values).length > 0 ? new IdentityHeaders(values, policy) : undefined;
  };
  const service = (entry: ServiceEntry): Service => ({
    name: entry.name,
    url: entry.url,
    subscriptionUrl: (entry.subscriptionUrl ?? entry.url).replace(/^http/i, 'ws'),
    subscriptionProtocol: entry.subscriptionProtocol ?? protocolOf(entry.subscriptionUrl),
    schemaPath: beside(entry.schema),
    globalIds: entry.globalIds,
    rename: entry.rename ?? {},
    hide: entry.hide ?? [],
    timeout: entry.timeout ?? file.timeout,
    maxResponseSize: entry.maxResponseSize ?? file.maxResponseSize,
    forwardHeaders: [...file.forwardHeaders, ...(entry.forwardHeaders ?? [])].filter(
      (name) => !unforwarded.includes(name),
    ),
    headers: { ...entry.headers, ...(entry.authorization && { authorization: entry.authorization }) },
    identity: identityOf(entry),
    audience: entry.audience,
    passOn: passOnOf(file, entry),
    refusesBadTokens: file.badToken === 'refuse',
  });
  return {
    defaultAccess: file.defaultAccess,
    mergeAuthApi: file.mergeAuthApi,
    pollInterval: file.pollInterval,
    limits: file.limits,
    maxUploadSize: file.maxUploadSize,
    services: file.services.map(service),
    supergraphPath: beside(file.supergraph),
    tunedSubgraphs: file.subgraphs.map(({ name }) => name),
    audiences: [...file.services, ...file.subgraphs].flatMap(({ audience }) => audience ?? []),
    subgraph: (name, url) => service({ name, url, ...file.subgraphs.find((entry) => entry.name === name) }),
    rules: new Map(Object.entries(file.rules)),
    policy,
    unforwarded: [...new Set(unforwarded)],
    waived: file.waive,
  };
}

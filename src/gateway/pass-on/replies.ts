import type { ExecutionArgs, ExecutionResult } from 'graphql';
import type { GatehouseContext } from '../../access/visit.js';
import type { PassingTransport } from '../../graphql/passed-on.js';
import type { Service } from '../config.js';
import type { ServiceAnswer } from '../services/service-client.js';
import { listIn, readCachePolicy, strictest, type CachePolicy } from './cache-policy.js';

/** Headers to which each fetch adds its part. */
const LISTS = new Set(['server-timing', 'link', 'cache-tag', 'surrogate-key']);
/** Proxies refuse an answer whose headers are much longer. */
const MAX_LIST_LENGTH = 2048;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

export interface RepliesContext extends GatehouseContext {
  readonly replies?: Replies;
}

/** Runs a query or a mutation, and passes on what the file chooses of the services' answers. */
export async function passingOn(
  graph: {
    blueprint: { services: readonly Service[] };
    execute(args: ExecutionArgs): Promise<ExecutionResult>;
  },
  args: ExecutionArgs,
): Promise<ExecutionResult> {
  const context = args.contextValue as GatehouseContext;
  const replies = new Replies(graph.blueprint.services);
  const result = await graph.execute({ ...args, contextValue: { ...context, replies } });
  const extensions = replies.finish(context.gatehouse.transport, result.errors !== undefined);
  return extensions ? { ...result, extensions } : result;
}

interface Ranked<Value> {
  readonly value: Value;
  readonly rank: number;
}

/**
 * What the services' answers to one operation hold for the client, besides data. Where several give one name, the
 * first service counts, and its latest answer. So the outcome does not hang on which service is quicker.
 */
export class Replies {
  /** Every request of the plan, also one that fails or stays in this process. */
  sent = 0;
  private readonly headers = new Map<string, Ranked<string>>();
  private readonly extensions = new Map<string, Ranked<unknown>>();
  private readonly policies: CachePolicy[] = [];
  private readonly varies = new Set<string>();

  constructor(private readonly services: readonly Service[]) {}

  add(service: Service, { headers, result, status }: ServiceAnswer): void {
    const { passOn } = service;
    if (!passOn) return;
    const rank = this.services.indexOf(service);
    const ofConnection = listIn(headers.connection);
    for (const name of passOn.headers) {
      if (!Object.hasOwn(headers, name) || ofConnection.includes(name)) continue;
      const value = [headers[name]].flat().join(', ');
      if (!HEADER_VALUE.test(value)) continue;
      if (LISTS.has(name))
        this.headers.set(name, { value: joined(name, this.headers.get(name)?.value, value), rank });
      else keep(this.headers, name, { value, rank });
    }
    const given = result.extensions ?? {};
    for (const key of passOn.extensions)
      if (Object.hasOwn(given, key)) keep(this.extensions, key, { value: given[key], rank });

    const policy = passOn.cacheControl && status === 200 && !result.errors && readCachePolicy(headers);
    if (!policy) return;
    this.policies.push(policy);
    // Nothing else of the request reaches the service, whatever its own Vary says.
    for (const name of service.forwardHeaders) this.varies.add(name);
  }

  /** Hands the headers to the transport, and gives the `extensions`. */
  finish(transport: PassingTransport, hasErrors: boolean): Record<string, unknown> | undefined {
    const { policies, extensions } = this;
    // The operations of a batch share one answer.
    const headers = new Map(transport.passedOn?.headers);
    for (const [name, { value }] of this.headers)
      headers.set(name, LISTS.has(name) ? joined(name, headers.get(name), value) : value);
    const isCacheable = !hasErrors && policies.length > 0 && policies.length === this.sent;
    transport.passedOn = {
      headers,
      caching: isCacheable ? { control: strictest(policies), varies: [...this.varies] } : undefined,
    };
    return extensions.size > 0
      ? Object.fromEntries([...extensions].map(([key, { value }]) => [key, value]))
      : undefined;
  }
}

function keep<Value>(kept: Map<string, Ranked<Value>>, name: string, next: Ranked<Value>): void {
  if (next.rank <= (kept.get(name)?.rank ?? Infinity)) kept.set(name, next);
}

function joined(name: string, before: string | undefined, value: string): string {
  if (before === undefined) return value;
  const list = `${before}${name === 'surrogate-key' ? ' ' : ', '}${value}`;
  return list.length > MAX_LIST_LENGTH ? before : list;
}

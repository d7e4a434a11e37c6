import type { FormattedExecutionResult, IntrospectionSchema } from 'graphql';
import { messageOf } from '../../errors.js';
import type { ServiceSdl } from '../compose/read-subgraph.js';
import type { Service } from '../config.js';
import type { Reply } from '../services/post.js';
import { readReply, ServiceFailure, type ServiceClient } from '../services/service-client.js';
import { introspectedSdl } from './introspected-sdl.js';
import { BASIC_INTROSPECTION, FULL_INTROSPECTION, fullestIntrospectionOf } from './introspection-queries.js';

/** A schema can be larger than what an operator allows for answers to callers. */
const MAX_SCHEMA_BYTES = 64 * 1024 * 1024;
/** Reading megabytes every few seconds keeps both sides busy, so a large introspection waits by its size. */
const LARGE = { fromBytes: 500_000, bytesPerMs: 100, longestWaitMs: 60_000 };
const AS_SUBGRAPH = '{ _service { sdl } }';

/** Asks one service for its schema, time after time. Each method throws `ServiceFailure`. */
export class SchemaReader {
  private readonly service: Service;
  /** An answer that is the same as the last one is not read again. */
  private last: { query: string; body: Buffer; schema: ServiceSdl } | undefined;
  /** Until then, the last introspection stands. */
  private freshUntil = 0;

  constructor(
    private readonly client: ServiceClient,
    service: Service,
  ) {
    this.service = { ...service, maxResponseSize: MAX_SCHEMA_BYTES };
  }

  async ping(): Promise<void> {
    this.resultOf(await this.client.ask(this.service, '{ __typename }'));
  }

  /** What `_service` gives, or else the errors that came in its place. */
  async readAsSubgraph(): Promise<ServiceSdl | FormattedExecutionResult> {
    const reply = await this.client.ask(this.service, AS_SUBGRAPH);
    const unchanged = this.recall(AS_SUBGRAPH, reply);
    if (unchanged) return unchanged;
    const result = this.resultOf(reply);
    const sdl = (result.data?._service as { sdl?: unknown } | null | undefined)?.sdl;
    return typeof sdl === 'string' ? this.remember(AS_SUBGRAPH, reply, { sdl, source: '_service' }) : result;
  }

  /** As a subgraph, or else by introspection. */
  async read(before?: ServiceSdl): Promise<ServiceSdl> {
    // A service that fails to answer may come back with another schema.
    const { freshUntil } = this;
    this.freshUntil = 0;
    const wasSubgraph = before?.source === '_service';
    const answer = await this.readAsSubgraph().catch((error: ServiceFailure) => {
      // Some plain servers answer an unknown field with a page that is not GraphQL.
      if (error.outcome === 'unavailable' && !wasSubgraph) return { errors: [] };
      throw error;
    });
    if ('sdl' in answer) return answer;
    // Introspection hides applied directives, so falling back to it on a passing fault would lose a subgraph's guards.
    const lacksField = answer.errors?.some((error) => !error?.path && messageOf(error).includes('_service'));
    if (wasSubgraph && !lacksField) throw this.failure('it no longer gives its SDL');
    if (this.last && performance.now() < freshUntil) {
      await this.ping();
      this.freshUntil = freshUntil;
      return this.last.schema;
    }
    const schema = await this.introspect();
    const bytes = this.last?.body.length ?? 0;
    if (bytes > LARGE.fromBytes)
      this.freshUntil = performance.now() + Math.min(bytes / LARGE.bytesPerMs, LARGE.longestWaitMs);
    return schema;
  }

  private async introspect(): Promise<ServiceSdl> {
    let query = this.last?.schema.source === 'introspection' ? this.last.query : FULL_INTROSPECTION;
    let reply = await this.client.ask(this.service, query);
    const unchanged = this.recall(query, reply);
    if (unchanged) return unchanged;
    let schema: IntrospectionSchema | undefined;
    try {
      // A server whose answer has changed may have learnt new questions too.
      if (query === FULL_INTROSPECTION) schema = this.schemaOf(reply);
    } catch (error) {
      if (!(error instanceof ServiceFailure)) throw error;
    }
    try {
      if (!schema) {
        query = fullestIntrospectionOf(
          this.schemaOf(await this.client.ask(this.service, BASIC_INTROSPECTION)),
        );
        schema = this.schemaOf((reply = await this.client.ask(this.service, query)));
      }
      const root = schema.types.find(({ name }) => name === schema?.queryType.name);
      if (root?.kind === 'OBJECT' && root.fields.some(({ name }) => name === '_service')) {
        throw this.failure('it has _service, but gives no SDL');
      }
      return this.remember(query, reply, { sdl: introspectedSdl(schema), source: 'introspection' });
    } catch (error) {
      if (error instanceof ServiceFailure) throw error;
      throw this.failure(`its introspection result is not valid (${messageOf(error)})`);
    }
  }

  private schemaOf(reply: Reply): IntrospectionSchema {
    const { data, errors } = this.resultOf(reply);
    if (data?.__schema) return data.__schema as IntrospectionSchema;
    throw this.failure(`it answers neither _service nor introspection (${messageOf(errors?.[0])})`);
  }

  /** A caller is shown a service's errors whatever their status, but a service that gives only those is not up. */
  private resultOf(reply: Reply): FormattedExecutionResult {
    const { result, status } = readReply(this.service, reply);
    if (status < 500 || result.data || result.errors?.some((error) => Array.isArray(error?.path)))
      return result;
    throw new ServiceFailure(
      this.service,
      'unavailable',
      `it answered HTTP ${status}: ${messageOf(result.errors?.[0])}`,
    );
  }

  private recall(query: string, reply: Reply): ServiceSdl | undefined {
    return this.last?.query === query && this.last.body.equals(reply.body) ? this.last.schema : undefined;
  }

  private remember(query: string, reply: Reply, schema: ServiceSdl): ServiceSdl {
    this.last = { query, body: reply.body, schema };
    return schema;
  }

  private failure(why: string): ServiceFailure {
    return new ServiceFailure(this.service, 'unavailable', `${why}. Give its SDL in a file, with "schema"`);
  }
}

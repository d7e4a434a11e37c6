import {
  buildClientSchema,
  getIntrospectionQuery,
  printSchema,
  type FormattedExecutionResult,
  type IntrospectionQuery,
} from 'graphql';
import { messageOf } from '../../errors.js';
import type { ServiceSdl } from '../compose/read-subgraph.js';
import type { Service } from '../config.js';
import { ServiceFailure, type ServiceClient } from './service-client.js';

/** A schema can be larger than what an operator allows for answers to callers. */
const MAX_SCHEMA_BYTES = 64 * 1024 * 1024;

export async function ask(
  client: ServiceClient,
  service: Service,
  query: string,
): Promise<FormattedExecutionResult> {
  const roomy = { ...service, maxResponseSize: MAX_SCHEMA_BYTES };
  return (await client.send(roomy, { query, headers: {}, isRepeatable: true })).result;
}

/** Asks a service for its schema: as a subgraph, or else by introspection. Throws `ServiceFailure`. */
export async function fetchSdl(
  client: ServiceClient,
  service: Service,
  before?: ServiceSdl,
): Promise<ServiceSdl> {
  const fail = (why: string): ServiceFailure =>
    new ServiceFailure(service, 'unavailable', `${why}. Give its SDL in a file, with "schema"`);

  const asSubgraph = await ask(client, service, '{ _service { sdl } }').catch((error: ServiceFailure) => {
    // Some plain servers answer an unknown field with a page that is not GraphQL.
    if (error.outcome === 'unavailable' && before?.source !== '_service') return { data: null, errors: [] };
    throw error;
  });
  const sdl = (asSubgraph.data?._service as { sdl?: unknown } | null | undefined)?.sdl;
  if (typeof sdl === 'string') return { sdl, source: '_service' };
  // Introspection hides applied directives, so falling back to it on a passing fault would lose a subgraph's guards.
  const lacksField = asSubgraph.errors?.some(
    (error) => !error?.path && messageOf(error).includes('_service'),
  );
  if (before?.source === '_service' && !lacksField) throw fail('it no longer gives its SDL');

  const { data, errors } = await ask(client, service, getIntrospectionQuery());
  if (!data?.__schema)
    throw fail(`it answers neither _service nor introspection (${messageOf(errors?.[0])})`);
  let schema;
  try {
    schema = buildClientSchema(data as unknown as IntrospectionQuery);
  } catch (error) {
    throw fail(`its introspection result is not valid (${messageOf(error)})`);
  }
  if (schema.getQueryType()?.getFields()._service) throw fail('it has _service, but gives no SDL');
  return { sdl: printSchema(schema), source: 'introspection' };
}

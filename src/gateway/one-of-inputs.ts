import { parse, print, visit } from 'graphql';
import { directive } from './compose/directive-nodes.js';
import type { ServiceSdl } from './compose/read-subgraph.js';
import type { Service } from './config.js';
import { ask } from './services/fetch-sdl.js';
import type { ServiceClient } from './services/service-client.js';

interface Answer {
  __schema?: { types?: ({ name?: string; isOneOf?: boolean | null } | null)[] } | null;
}

/** Adds `@oneOf` to an introspected schema. It takes a question of its own, which older servers refuse. */
export async function withOneOfInputs(
  client: ServiceClient,
  service: Service,
  schema: ServiceSdl,
): Promise<ServiceSdl> {
  if (schema.source !== 'introspection' || !/^input /m.test(schema.sdl)) return schema;
  const result = await ask(client, service, '{ __schema { types { name isOneOf } } }').catch(() => null);
  const types = (result?.data as Answer | null | undefined)?.__schema?.types;
  const names = new Set(
    Array.isArray(types) ? types.flatMap((type) => (type?.isOneOf ? type.name : [])) : [],
  );
  if (names.size === 0) return schema;
  const marked = visit(parse(schema.sdl), {
    InputObjectTypeDefinition: (node) =>
      names.has(node.name.value) ? { ...node, directives: [directive('oneOf', {})] } : undefined,
  });
  return { ...schema, sdl: print(marked) };
}

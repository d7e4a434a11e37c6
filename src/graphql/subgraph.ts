import { printSchemaWithDirectives } from '@graphql-tools/utils';
import {
  assertObjectType,
  extendSchema,
  parse,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import type { BatchLoad, GatehouseContext } from '../access/visit.js';
import { badInput, GatehouseError } from '../errors.js';
import { chargeForList } from './meter-lists.js';
import type { GuardedSchema } from './served-graph.js';

/** A Federation 2 subgraph that runs in this process. */
export interface Subgraph extends GuardedSchema {
  /** What `_service` answers. */
  readonly sdl: string;
}

/** How to load each entity type by its `id`. */
export type EntityLoaders = Readonly<Record<string, BatchLoad<object>>>;

const MAX_ENTITIES = 2000;
/** Longer than any that is stored. */
const MAX_ID_LENGTH = 255;

// The second URL only names our directives, which @composeDirective requires. Nothing fetches it.
const LINKS = `extend schema
  @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@composeDirective"])
  @link(url: "https://gatehouse.invalid/guards/v1.0", import: ["@auth", "@hasRole", "@public"])
  @composeDirective(name: "@auth")
  @composeDirective(name: "@hasRole")
  @composeDirective(name: "@public")`;

/** What a composer is told of a schema. */
export function subgraphSdl(schema: GraphQLSchema, loaders: EntityLoaders): string {
  const types = printSchemaWithDirectives(schema)
    .replace(/^schema \{[^}]*\}\n+/, '')
    .replace(
      new RegExp(`^type (${Object.keys(loaders).join('|')}) \\{`, 'gm'),
      'type $1 @key(fields: "id") {',
    );
  return `${LINKS}\n\n${types}\n`;
}

/** Adds `_service` and `_entities`. Anyone may ask for an entity; each of its fields keeps its own rule. */
export function toSubgraph(
  { schema: plain, rules }: GuardedSchema,
  loaders: EntityLoaders,
  sdl = subgraphSdl(plain, loaders),
): Subgraph {
  const entityTypes = Object.keys(loaders);
  const schema = extendSchema(
    plain,
    parse(`
      scalar _Any
      union _Entity = ${entityTypes.join(' | ')}
      type _Service { sdl: String! }
      extend type Query {
        _service: _Service!
        _entities(representations: [_Any!]!): [_Entity]!
      }`),
  );
  const fields = assertObjectType(schema.getQueryType()).getFields();
  Object.assign(fields._service ?? {}, { resolve: () => ({ sdl }) });
  Object.assign(fields._entities ?? {}, { resolve: entitiesResolver(loaders) });
  return { schema, rules, sdl };
}

function entitiesResolver(
  loaders: EntityLoaders,
): GraphQLFieldResolver<unknown, GatehouseContext, { representations: unknown[] }> {
  return (_root, { representations }, { gatehouse: visit }, info) => {
    if (representations.length > MAX_ENTITIES) {
      throw new GatehouseError('LIMIT_EXCEEDED', `Ask for at most ${MAX_ENTITIES} entities at once.`);
    }
    chargeForList(visit, representations.length, info);
    return representations.map(async (representation) => {
      // Only the key is taken from the caller. Whatever else a representation holds is not believed.
      const { __typename, id } = representation as { __typename?: unknown; id?: unknown };
      const load =
        typeof __typename === 'string' && Object.hasOwn(loaders, __typename) && loaders[__typename];
      if (!load || (typeof id !== 'string' && typeof id !== 'number')) {
        throw badInput(
          'representations',
          `A representation needs an id and a __typename of ${Object.keys(loaders).join(' or ')}.`,
        );
      }
      if (String(id).length > MAX_ID_LENGTH) return null;
      const entity = await visit.load(load, String(id));
      return entity && { ...entity, __typename };
    });
  };
}

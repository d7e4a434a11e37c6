import type { FieldRequiresNode, RequiresSelection } from '@graphql-hive/router-query-planner';
import { parseSelectionSet } from '@graphql-tools/utils';
import {
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import { subgraphsOf, usesOf, type Join } from '../../compose/supergraph.js';
import { labelOf } from '../../json/label.js';
import { outputOf } from '../../prepare/outputs.js';
import type { Part, Requirement, Rewrite } from '../plan.js';
import { rewritesAt, rewritesOf, typesOf } from './routes.js';

const TYPENAME: FieldRequiresNode = { kind: 'Field', name: '__typename' };

/** How to write the representations for one `_entities` field. The planner's input rewrites are worked in. */
export function readRequirement(
  schema: GraphQLSchema,
  service: string,
  requires: readonly RequiresSelection[],
  rewrites: readonly Rewrite[],
): Requirement {
  const partsOf = (
    fields: FieldRequiresNode[],
    type: string,
    pending: readonly Rewrite[],
    keys?: Set<string>,
  ): Part[] => {
    const here = rewritesAt(pending, type ? new Set([type]) : undefined);
    return mergeFields(fields).map(({ name: readFrom, alias = readFrom, selections }, index) => {
      const { own, below } = rewritesOf(here, alias);
      const name = own?.renameTo ?? alias;
      const fixed = own?.setTo ?? (readFrom === '__typename' && type ? type : undefined);
      const declared = typeOfField(schema, type, name);
      const named = getNamedType(declared);
      const inner =
        selections && byType(schema, (each) => partsOf(fieldsFor(schema, selections, each), each, below));
      return {
        label: labelOf(
          `${index === 0 ? '{' : ','}${JSON.stringify(name)}:${fixed ? JSON.stringify(fixed) : ''}`,
        ),
        readFrom,
        isFixed: Boolean(fixed),
        isKey: keys?.has(name) ?? false,
        isBuiltIn: declared !== undefined && outputOf(declared).kind === 'builtIn',
        below: inner && isObjectType(named) ? (): readonly Part[] => inner(named.name) : inner,
      };
    });
  };
  return byType(schema, (type) => {
    const fields = type ? fieldsFor(schema, requires, type) : [];
    return fields.length > 0
      ? partsOf([TYPENAME, ...fields], type, rewrites, keysOf(schema, service, type))
      : [];
  });
}

function typeOfField(schema: GraphQLSchema, typeName: string, name: string): GraphQLOutputType | undefined {
  const type = schema.getType(typeName);
  return isObjectType(type) || isInterfaceType(type) ? type.getFields()[name]?.type : undefined;
}

/** Works the parts out when a type is first met. A name that the graph lacks counts as the empty one. */
function byType(schema: GraphQLSchema, partsOf: (type: string) => Part[]): Requirement {
  const known = new Map<unknown, Part[]>();
  return (given) => {
    let parts = known.get(given);
    if (parts) return parts;
    const type = typeof given === 'string' && schema.getType(given) ? given : '';
    parts = known.get(type) ?? partsOf(type);
    known.set(type, parts);
    return parts;
  };
}

export function fieldsFor(
  schema: GraphQLSchema,
  selections: readonly RequiresSelection[],
  type: string,
): FieldRequiresNode[] {
  return selections.flatMap((node) => {
    if (node.kind === 'Field') return node;
    const applies = node.kind === 'InlineFragment' && typesOf(schema, [node.typeCondition]).has(type);
    return applies ? fieldsFor(schema, node.selections, type) : [];
  });
}

/** In the planner's terms, `name` is where a value is read, and `alias` what it is sent as. */
function mergeFields(fields: readonly FieldRequiresNode[]): FieldRequiresNode[] {
  const merged = new Map<string, FieldRequiresNode>();
  for (const field of fields) {
    const before = merged.get(field.alias ?? field.name)?.selections ?? [];
    const selections = field.selections?.length ? [...before, ...field.selections] : undefined;
    merged.set(field.alias ?? field.name, { ...field, selections });
  }
  return [...merged.values()];
}

/** The names at the top of the keys by which a service knows a type, or an interface of it. */
function keysOf(schema: GraphQLSchema, service: string, typeName: string): Set<string> {
  const subgraphs = subgraphsOf(schema);
  const type = schema.getType(typeName);
  return new Set(
    [type, ...(isObjectType(type) ? type.getInterfaces() : [])]
      .flatMap((each) => usesOf<Join>(each?.astNode, 'join__type'))
      .filter(({ graph = '', key }) => key && subgraphs.get(graph)?.name === service)
      .flatMap(({ key }) => parseSelectionSet(`{${key}}`).selections)
      .flatMap((node) => (node.kind === Kind.FIELD ? node.name.value : [])),
  );
}

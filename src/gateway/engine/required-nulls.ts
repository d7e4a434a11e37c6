import {
  getOperationAST,
  isInterfaceType,
  isObjectType,
  isTypeSubTypeOf,
  Kind,
  parse,
  type DocumentNode,
  type FieldNode,
  type GraphQLSchema,
  type InlineFragmentNode,
  type SelectionNode,
} from 'graphql';
import { subgraphsOf, usesOf } from '../compose/supergraph.js';
import type { Data, Fetch } from './engine.js';
import { fieldsOf } from './faults.js';

/** What the representations in one variable must hold, if they are of one type. */
interface Requirement {
  readonly variable: string;
  readonly type: string;
  readonly fields: readonly SelectionNode[];
}

/** Returns whether any was missing. */
export type RestoreNulls = (fetch: Fetch) => boolean;

/**
 * The engine leaves a field out of a representation when its value is null, but a service that `@requires`
 * it is owed the null. The function that this returns puts those back.
 */
export function nullRestorer(supergraph: GraphQLSchema): RestoreNulls {
  const subgraphs = subgraphsOf(supergraph);
  const known = new WeakMap<DocumentNode, Requirement[]>();

  function requiredBy(service: string, typeName: string, { name }: FieldNode): readonly SelectionNode[] {
    const type = supergraph.getType(typeName);
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[name.value] : undefined;
    const joins = usesOf<{ graph?: string; requires?: string }>(field?.astNode, 'join__field');
    const requires = joins.find(({ graph = '' }) => subgraphs.get(graph)?.name === service)?.requires;
    return requires ? selectionsOf(parse(`{${requires}}`)) : [];
  }

  function requirementsOf({ service, document }: Fetch): Requirement[] {
    return selectionsOf(document)
      .filter(isField)
      .flatMap((root) => {
        const argument = root.name.value === '_entities' ? root.arguments?.[0]?.value : undefined;
        if (argument?.kind !== Kind.VARIABLE) return [];
        const fragments =
          root.selectionSet?.selections.filter((node) => node.kind === Kind.INLINE_FRAGMENT) ?? [];
        return fragments.flatMap(({ typeCondition, selectionSet }) => {
          const type = typeCondition?.name.value ?? '';
          const fields = fieldsOf(selectionSet).flatMap((node) => requiredBy(service, type, node));
          return fields.length > 0 ? { variable: argument.name.value, type, fields } : [];
        });
      });
  }

  return (fetch) => {
    let requirements = known.get(fetch.document);
    if (!requirements) known.set(fetch.document, (requirements = requirementsOf(fetch)));
    let filled = 0;
    for (const { variable, type, fields } of requirements) {
      for (const entity of fetch.variables[variable] as Data[])
        if (entity.__typename === type) filled += fill(supergraph, entity, fields);
    }
    return filled > 0;
  };
}

/** Returns how many fields it added. */
function fill(schema: GraphQLSchema, value: unknown, selections: readonly SelectionNode[]): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (Array.isArray(value))
    return value.reduce((sum: number, item) => sum + fill(schema, item, selections), 0);
  const object = value as Data;
  let filled = 0;
  for (const node of selections) {
    if (isField(node)) {
      if (object[node.name.value] === undefined) filled++;
      const member = (object[node.name.value] ??= null);
      if (node.selectionSet) filled += fill(schema, member, node.selectionSet.selections);
    } else if (node.kind === Kind.INLINE_FRAGMENT && appliesTo(schema, node, object)) {
      filled += fill(schema, object, node.selectionSet.selections);
    }
  }
  return filled;
}

function appliesTo(schema: GraphQLSchema, { typeCondition }: InlineFragmentNode, object: Data): boolean {
  if (!typeCondition) return true;
  const [type, condition] = [
    schema.getType(String(object.__typename)),
    schema.getType(typeCondition.name.value),
  ];
  return !!type && !!condition && isTypeSubTypeOf(schema, type, condition);
}

function selectionsOf(document: DocumentNode): readonly SelectionNode[] {
  return getOperationAST(document)?.selectionSet.selections ?? [];
}

function isField(node: SelectionNode): node is FieldNode {
  return node.kind === Kind.FIELD;
}

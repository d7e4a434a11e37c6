import {
  getOperationAST,
  isInterfaceType,
  isObjectType,
  Kind,
  parse,
  type DocumentNode,
  type FieldNode,
  type GraphQLSchema,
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

/**
 * The engine leaves a field out of a representation when its value is null, but a service that `@requires`
 * it is owed the null. The function that this returns puts those back.
 */
export function nullRestorer(supergraph: GraphQLSchema): (fetch: Fetch) => void {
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
    for (const { variable, type, fields } of requirements) {
      for (const entity of fetch.variables[variable] as Data[])
        if (entity.__typename === type) fill(entity, fields);
    }
  };
}

function fill(value: unknown, selections: readonly SelectionNode[]): void {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) return value.forEach((item) => fill(item, selections));
  const object = value as Data;
  for (const node of selections) {
    if (isField(node)) {
      const member = (object[node.name.value] ??= null);
      if (node.selectionSet) fill(member, node.selectionSet.selections);
    } else if (node.kind === Kind.INLINE_FRAGMENT && node.typeCondition?.name.value === object.__typename) {
      fill(object, node.selectionSet.selections);
    }
  }
}

function selectionsOf(document: DocumentNode): readonly SelectionNode[] {
  return getOperationAST(document)?.selectionSet.selections ?? [];
}

function isField(node: SelectionNode): node is FieldNode {
  return node.kind === Kind.FIELD;
}

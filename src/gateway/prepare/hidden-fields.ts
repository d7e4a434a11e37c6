import { memoize1 } from '@graphql-tools/utils';
import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  Kind,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type SelectionNode,
} from 'graphql';
import { pathsOf } from '../../access/row-rules.js';
import type { Path, Rule } from '../../access/rule.js';
import { objectTypesOf, type SchemaField } from '../../access/schema-paths.js';
import type { Blueprint } from '../compose/blueprint.js';
import { keyLabel } from '../json/label.js';
import { outputOf } from './outputs.js';
import { toSelection, type Field, type RowCheck, type Selection } from './shape.js';

/** No `writtenKey` or `joinKey` of a caller's field begins so. */
const PREFIX = '_0o';

export function isHiddenKey(key: unknown): boolean {
  return typeof key === 'string' && key.startsWith(PREFIX);
}

export const hiddenFieldsOf: (graph: Blueprint) => HiddenFields = memoize1(
  (graph: Blueprint) => new HiddenFields(graph),
);

/** Makes the fields that `@ownedBy` reads, once for each type and path, whatever guards or hides them. */
class HiddenFields {
  private readonly made = new Map<string, Field>();
  private lastKey = 0;

  constructor(private readonly graph: Blueprint) {}

  /** What to add where objects of this type stand, with fields that have these rules. Undefined if nothing is judged. */
  forType(
    type: GraphQLObjectType,
    ofFields: readonly Rule[],
  ): { check: RowCheck; fields: Field[] } | undefined {
    const edge = this.graph.rows.ownedNodeOf(type);
    const node = edge && this.once(type, ['node'], (key) => this.field(type, edge, key, this.ownersOf(edge)));
    return this.judging(type, ofFields, node);
  }

  private judging(
    type: GraphQLObjectType,
    ofFields: readonly Rule[],
    node?: Field,
  ): ReturnType<HiddenFields['forType']> {
    const rule = this.graph.rows.ofObject(type.name);
    if (!rule && !node && ofFields.length === 0) return undefined;
    const fields = new Set(node && [node]);
    const keys = new Map<Path, string>();
    for (const path of [rule ?? [], ...ofFields].flatMap(pathsOf)) {
      const field = this.once(type, path, (key) => this.along(type, path, key));
      fields.add(field);
      keys.set(path, field.joinKey);
    }
    return { check: { rule, keys, node }, fields: [...fields] };
  }

  private ownersOf(node: SchemaField): Selection {
    const type = getNamedType(node.type) as GraphQLCompositeType;
    const [byType, rows] = [new Map<string, Field[]>(), new Map<string, RowCheck>()];
    for (const each of objectTypesOf(this.graph.api, type)) {
      const judged = this.judging(each, []);
      byType.set(each.name, judged?.fields ?? []);
      if (judged) rows.set(each.name, judged.check);
    }
    return toSelection(type, byType, rows);
  }

  /** Below the first field, all is the gateway's own, and keeps its name. */
  private along(parent: GraphQLNamedType, [name = '', ...rest]: Path, key = name): Field {
    const { full } = this.graph;
    const definition = (full.getType(parent.name) as GraphQLObjectType).getFields()[name] as SchemaField;
    const type = getNamedType(definition.type);
    if (!isCompositeType(type)) return this.field(parent, definition, key, undefined);
    const below = [this.along(type, rest)];
    const byType = new Map(objectTypesOf(full, type).map((each) => [each.name, below]));
    return this.field(parent, definition, key, toSelection(type, byType));
  }

  private once(type: GraphQLObjectType, path: Path, make: (key: string) => Field): Field {
    const id = [type.name, ...path].join('.');
    const field = this.made.get(id) ?? make(`${PREFIX}${this.lastKey++}`);
    this.made.set(id, field);
    return field;
  }

  private field(
    parent: GraphQLNamedType,
    definition: SchemaField,
    key: string,
    selection: Selection | undefined,
  ): Field {
    const { name } = definition;
    const typename = isAbstractType(selection?.type) ? [fieldNode('__typename')] : [];
    const selections = selection && [...typename, ...hiddenSelections(selection)];
    return {
      responseKey: key,
      writtenKey: key,
      joinKey: key,
      label: keyLabel(key),
      name,
      nodes: [fieldNode(name, key, selections)],
      definition,
      output: outputOf(definition.type),
      check: -1,
      selection,
      askedOn: parent.name,
      owned: undefined,
      isHidden: true,
    };
  }
}

/** The hidden fields of a selection, as a request asks for them. */
export function hiddenSelections({ byType }: Selection): SelectionNode[] {
  const byCondition = new Map<string, Set<FieldNode>>();
  for (const { isHidden, askedOn, nodes } of [...byType.values()].flat())
    if (isHidden) byCondition.set(askedOn, (byCondition.get(askedOn) ?? new Set<FieldNode>()).add(nodes[0]));
  return [...byCondition].map(([on, nodes]) => ({
    kind: Kind.INLINE_FRAGMENT,
    typeCondition: { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: on } },
    selectionSet: { kind: Kind.SELECTION_SET, selections: [...nodes] },
  }));
}

function fieldNode(name: string, key = name, selections?: readonly SelectionNode[]): FieldNode {
  return {
    kind: Kind.FIELD,
    alias: key === name ? undefined : { kind: Kind.NAME, value: key },
    name: { kind: Kind.NAME, value: name },
    selectionSet: selections && {
      kind: Kind.SELECTION_SET,
      selections: selections.length > 0 ? selections : [fieldNode('__typename')],
    },
  };
}

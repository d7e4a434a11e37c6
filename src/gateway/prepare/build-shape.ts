import {
  getNamedType,
  GraphQLString,
  isAbstractType,
  isCompositeType,
  Kind,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type ValueNode,
} from 'graphql';
import { collectSubfields } from 'graphql/execution/collectFields.js';
import type { Blueprint } from '../compose/blueprint.js';
import { commonFields, type Collected } from './common-fields.js';
import { asWritten } from './fill-document.js';
import { hiddenFieldsOf } from './hidden-fields.js';
import { keyLabel } from '../json/label.js';
import { outputOf } from './outputs.js';
import {
  isForServices,
  MAX_FIELDS,
  newShapeId,
  tooManyFields,
  toSelection,
  type Check,
  type Definition,
  type Field,
  type Nodes,
  type RowCheck,
  type Selection,
  type Shape,
  type Source,
  type Variables,
} from './shape.js';

/** Resolves fragments, `@skip` and `@include` below these root fields. Variables matter only for those two. */
export function buildShape(
  graph: Blueprint,
  source: Source,
  rootType: GraphQLObjectType,
  roots: ReadonlyMap<string, readonly FieldNode[]>,
  variables: Variables,
): Shape {
  const builder = new ShapeBuilder(graph, source, rootType, variables);
  const root = builder.select(rootType, new Map([[rootType, roots]]));
  const fields = root.fields ?? [];
  return {
    id: newShapeId(),
    source,
    operation: source.definition.operation,
    root: { ...root, fields },
    selections: [...builder.selections.values()],
    checks: builder.checks,
    isOwn: graph.ownFields.has(`${rootType.name}.${fields[0]?.name ?? ''}`),
    size: builder.size,
  };
}

type Joining = Pick<Field, 'joinKey' | 'askedOn'>;

class ShapeBuilder {
  readonly checks: Check[] = [];
  readonly selections = new Map<string, Selection>();
  size = 0;
  private readonly checkIndexes = new Map<string, number>();
  private readonly nodeIds = new Map<FieldNode, number>();
  private readonly usesVariables = new Map<FieldNode, boolean>();
  private aliases = 0;

  constructor(
    private readonly graph: Blueprint,
    private readonly source: Source,
    private readonly rootType: GraphQLObjectType,
    private readonly variables: Variables,
  ) {}

  select(type: GraphQLCompositeType, collected: Collected): Selection {
    const shared = new Map<string, Joining>();
    const common = isAbstractType(type) ? commonFields(this.graph.api, type, collected, this.idOf) : [];
    for (const { key, nodes, on, parents } of common) {
      const joining = { joinKey: this.joinKey(key, nodes, on === type && parents), askedOn: on.name };
      for (const parent of parents) shared.set(`${parent.name}.${key}`, joining);
    }
    const [byType, rows] = [new Map<string, Field[]>(), new Map<string, RowCheck>()];
    for (const [parent, entries] of collected) {
      const fields = [...(entries as ReadonlyMap<string, Nodes>)].map(([key, nodes]) => {
        const joining = shared.get(`${parent.name}.${key}`) ?? {
          joinKey: this.joinKey(key, nodes, parent === type && [parent]),
          askedOn: parent.name,
        };
        return this.field(parent, key, nodes, joining);
      });
      const ofFields = fields.map(({ owned }) => owned).filter((owned) => owned !== undefined);
      const hidden = hiddenFieldsOf(this.graph).forType(parent, ofFields);
      byType.set(parent.name, hidden ? [...fields, ...hidden.fields] : fields);
      if (hidden) rows.set(parent.name, hidden.check);
      this.size += hidden?.fields.length ?? 0;
    }
    return toSelection(type, byType, rows);
  }

  /**
   * `parents` is false if only some objects at this place have the field. Under its own name, a field with the
   * caller's arguments or directives would be taken for a key, or for the value that another `@requires`.
   */
  private joinKey(key: string, nodes: Nodes, parents: readonly GraphQLObjectType[] | false): string {
    const name = nodes[0].name.value;
    const keepsName =
      key === name &&
      !(name in Object.prototype) &&
      !/^_\d/.test(name) &&
      !nodes.some(({ directives }) => directives?.some(isForServices)) &&
      parents &&
      parents.every((parent) => parent === this.rootType || !parent.getFields()[name]?.args.length);
    return keepsName ? name : `_${++this.aliases}_${name}`;
  }

  private field(parent: GraphQLObjectType, key: string, nodes: Nodes, joining: Joining): Field {
    const name = nodes[0].name.value;
    const definition = parent.getFields()[name];
    const returned = getNamedType(definition?.type);
    return {
      responseKey: key,
      // No alias may pose as `__typename`, or be found on every object's prototype.
      writtenKey: /^_[_0]/.test(key) || key in Object.prototype ? `_0${key}` : key,
      joinKey: joining.joinKey,
      label: keyLabel(key),
      name,
      nodes,
      definition,
      output: outputOf(definition?.type ?? GraphQLString),
      check: definition ? this.check(`${parent.name}.${name}`, definition, asWritten(nodes[0])) : -1,
      selection: isCompositeType(returned) ? this.subselect(returned, nodes) : undefined,
      askedOn: joining.askedOn,
      owned: this.graph.rows.ofField(`${parent.name}.${name}`),
      isHidden: false,
    };
  }

  private subselect(type: GraphQLCompositeType, nodes: Nodes): Selection {
    const key = `${type.name} ${this.idOf(nodes)}`;
    let selection = this.selections.get(key);
    if (!selection) {
      const { api } = this.graph;
      const collected = new Map<GraphQLObjectType, Map<string, readonly FieldNode[]>>();
      for (const parent of isAbstractType(type) ? api.getPossibleTypes(type) : [type]) {
        const fields = collectSubfields(api, this.source.fragments, this.variables, parent, nodes);
        if ((this.size += fields.size) > MAX_FIELDS) throw tooManyFields();
        collected.set(parent, fields);
      }
      this.selections.set(key, (selection = this.select(type, collected)));
    }
    return selection;
  }

  private check(coordinate: string, definition: Definition, node: FieldNode): number {
    const rule = this.graph.beforeFetch.get(coordinate) ?? [];
    const isWithheld = this.graph.withheld.has(coordinate);
    const readsArguments = rule.some((condition) => 'path' in condition) || this.hasVariables(node);
    if (rule.length === 0 && !isWithheld && !readsArguments) return -1;
    const signature = readsArguments && [
      this.idOf([node]),
      definition.args.map(({ name, type, defaultValue }) => [name, String(type), defaultValue]),
    ];
    // A root mutation may be judged on other rights than the fields below it, so it shares no check with them.
    const key = JSON.stringify([rule, isWithheld, coordinate.startsWith('Mutation.'), signature]);
    let index = this.checkIndexes.get(key);
    if (index === undefined) {
      index = this.checks.push({ rule, isWithheld, readsArguments, definition, node }) - 1;
      this.checkIndexes.set(key, index);
    }
    return index;
  }

  private hasVariables(node: FieldNode): boolean {
    let found = this.usesVariables.get(node);
    found ??= (node.arguments ?? []).some(({ value }) => holdsVariable(value));
    this.usesVariables.set(node, found);
    return found;
  }

  private readonly idOf = (nodes: readonly FieldNode[]): string => {
    for (const node of nodes) if (!this.nodeIds.has(node)) this.nodeIds.set(node, this.nodeIds.size);
    return nodes.map((node) => this.nodeIds.get(node)).join();
  };
}

function holdsVariable(node: ValueNode): boolean {
  if (node.kind === Kind.LIST) return node.values.some(holdsVariable);
  if (node.kind === Kind.OBJECT) return node.fields.some(({ value }) => holdsVariable(value));
  return node.kind === Kind.VARIABLE;
}

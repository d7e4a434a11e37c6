import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isInterfaceType,
  isNonNullType,
  Kind,
  OperationTypeNode,
  type ArgumentNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type OperationDefinitionNode,
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import type { Blueprint } from '../compose/blueprint.js';
import type { Variables } from '../engine/engine.js';
import {
  MAX_FIELDS,
  tooManyFields,
  type Argument,
  type Check,
  type Definition,
  type Field,
  type Fragments,
  type Nodes,
  type Selection,
  type Shape,
} from './shape.js';

/** Resolves an operation's fragments, `@skip` and `@include`. Variables matter only for those two. */
export function shapesOf(
  graph: Blueprint,
  rootType: GraphQLObjectType,
  { operation, selectionSet }: OperationDefinitionNode,
  fragments: Fragments,
  variables: Variables,
): Shape[] {
  const roots = [...collectFields(graph.api, fragments, variables, rootType, selectionSet)];
  const turns = operation === OperationTypeNode.MUTATION ? roots.map((root) => [root]) : [roots];
  let budget = MAX_FIELDS;
  return turns.map((turn) => {
    const builder = new ShapeBuilder(graph, fragments, variables, budget);
    const root = builder.select(rootType, new Map([[rootType, new Map(turn)]]));
    budget -= builder.size;
    const isOwn = graph.ownFields.has(`${rootType.name}.${turn[0]?.[1][0]?.name.value ?? ''}`);
    const nestedQueries = new Map<Selection, Shape>();
    const { checks, isAllOwn, size } = builder;
    const shape = { operation, root, checks, isOwn, isAllOwn, nestedQueries, size };
    for (const selection of builder.selections.values()) {
      if (selection.type !== graph.api.getQueryType()) continue;
      nestedQueries.set(selection, { ...shape, operation: OperationTypeNode.QUERY, root: selection });
    }
    return shape;
  });
}

type Collected = Map<GraphQLObjectType, Map<string, readonly FieldNode[]>>;

class ShapeBuilder {
  readonly checks: Check[] = [];
  size = 0;
  isAllOwn = true;
  private readonly checkIndexes = new Map<string, number>();
  readonly selections = new Map<string, Selection>();
  private readonly nodeIds = new Map<FieldNode, number>();
  private readonly variableOf = new Map<string, string>();
  /** The engine keeps this name for itself. */
  private readonly takenNames = new Set(['representations']);
  private aliases = 0;

  constructor(
    private readonly graph: Blueprint,
    private readonly fragments: Fragments,
    private readonly variables: Variables,
    private readonly budget: number,
  ) {}

  select(type: GraphQLCompositeType, collected: Collected): Selection {
    const commonKeys = new Map<string, string>();
    const [first] = collected.values();
    for (const [key, nodes] of first ?? []) {
      if (this.isCommon(type, collected, key, nodes as Nodes)) {
        const name = (nodes as Nodes)[0].name.value;
        commonKeys.set(key, key === name && this.keepsName(collected, name) ? name : this.alias(name));
      }
    }
    const byType = new Map<string, Field[]>();
    for (const [parent, fields] of collected) {
      byType.set(
        parent.name,
        [...fields].map(([key, nodes]) => this.field(parent, key, nodes as Nodes, commonKeys.get(key))),
      );
    }
    return { type, byType };
  }

  /** Under its own name, a field with the caller's arguments would be taken for the value that another `@requires`. */
  private keepsName(collected: Collected, name: string): boolean {
    const { api } = this.graph;
    const roots = [api.getQueryType(), api.getMutationType(), api.getSubscriptionType()];
    return (
      !(name in Object.prototype) &&
      [...collected.keys()].every(
        (parent) => roots.includes(parent) || !parent.getFields()[name]?.args.length,
      )
    );
  }

  private isCommon(type: GraphQLCompositeType, collected: Collected, key: string, nodes: Nodes): boolean {
    if (!isAbstractType(type)) return true;
    const name = nodes[0].name.value;
    const declared = isInterfaceType(type) ? type.getFields()[name] : undefined;
    const takesAll = nodes[0].arguments?.every((arg) =>
      declared?.args.some((each) => each.name === arg.name.value),
    );
    if (!declared || takesAll === false) return false;
    const id = this.idOf(nodes);
    return [...collected].every(
      ([parent, fields]) =>
        this.idOf(fields.get(key) ?? []) === id &&
        String(parent.getFields()[name]?.type) === String(declared.type),
    );
  }

  private field(
    parent: GraphQLObjectType,
    responseKey: string,
    nodes: Nodes,
    commonKey: string | undefined,
  ): Field {
    if (++this.size > this.budget) throw tooManyFields();
    const name = nodes[0].name.value;
    const definition = parent.getFields()[name];
    const returned = getNamedType(definition?.type);
    const coordinate = `${parent.name}.${name}`;
    if (definition && !this.graph.ownFields.has(coordinate)) this.isAllOwn = false;
    return {
      responseKey,
      fetchKey: commonKey ?? this.alias(name),
      name,
      nodes,
      definition,
      check: definition ? this.check(coordinate, definition, nodes[0]) : -1,
      selection: isCompositeType(returned) ? this.subselect(returned, nodes) : undefined,
      isCommon: commonKey !== undefined,
    };
  }

  private subselect(type: GraphQLCompositeType, nodes: Nodes): Selection {
    const key = `${type.name} ${this.idOf(nodes)}`;
    let selection = this.selections.get(key);
    if (!selection) {
      const { api } = this.graph;
      const parents = isAbstractType(type) ? api.getPossibleTypes(type) : [type];
      const collected: Collected = new Map(
        parents.map((parent) => [
          parent,
          collectSubfields(api, this.fragments, this.variables, parent, nodes),
        ]),
      );
      this.selections.set(key, (selection = this.select(type, collected)));
    }
    return selection;
  }

  private check(coordinate: string, definition: Definition, node: FieldNode): number {
    const rule = this.graph.beforeFetch.get(coordinate) ?? [];
    const isWithheld = this.graph.withheld.has(coordinate);
    const needsArgs = Boolean(node.arguments?.length) || rule.some((condition) => 'path' in condition);
    if (rule.length === 0 && !isWithheld && !needsArgs) return -1;
    const signature = definition.args.map(({ name, type, defaultValue }) => [
      name,
      String(type),
      defaultValue,
    ]);
    // A root mutation may be judged on other rights than the fields below it, so it shares no check with them.
    const isMutation = coordinate.startsWith('Mutation.');
    const key = JSON.stringify([rule, isWithheld, isMutation, needsArgs && [this.idOf([node]), signature]]);
    let index = this.checkIndexes.get(key);
    if (index === undefined) {
      const args = (node.arguments ?? []).flatMap((each) => this.argument(definition, node, each));
      index = this.checks.push({ rule, isWithheld, definition, node, args }) - 1;
      this.checkIndexes.set(key, index);
    }
    return index;
  }

  private argument(definition: Definition, field: FieldNode, node: ArgumentNode): Argument[] {
    const name = node.name.value;
    const declared = definition.args.find((each) => each.name === name);
    if (!declared) return [];
    const { type, defaultValue } = declared;
    const key = `${this.idOf([field])} ${name}`;
    let variable = this.variableOf.get(key);
    if (variable === undefined) {
      variable = name;
      while (this.takenNames.has(variable)) variable = `${name}_${++this.aliases}`;
      this.takenNames.add(variable);
      this.variableOf.set(key, variable);
    }
    const setBy = node.value.kind === Kind.VARIABLE ? node.value.name.value : undefined;
    const mayBeUnset = setBy !== undefined && defaultValue !== undefined && isNonNullType(type);
    return [{ name, variable, type: String(mayBeUnset ? type.ofType : type), setBy }];
  }

  private alias(name: string): string {
    return `_${++this.aliases}_${name}`;
  }

  private idOf(nodes: readonly FieldNode[]): string {
    for (const node of nodes) if (!this.nodeIds.has(node)) this.nodeIds.set(node, this.nodeIds.size);
    return nodes.map((node) => this.nodeIds.get(node)).join();
  }
}

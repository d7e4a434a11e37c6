import { memoize1 } from '@graphql-tools/utils';
import {
  isAbstractType,
  isInterfaceType,
  isObjectType,
  isUnionType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { Blueprint } from '../compose/blueprint.js';
import { subgraphsOf, usesOf, type Join } from '../compose/supergraph.js';

export const holdingsOf: (graph: Blueprint) => readonly Holdings[] = memoize1((graph: Blueprint) =>
  [...subgraphsOf(graph.full)].map(([id, { name }]) => new Holdings(graph, id, name)),
);

/** What one subgraph has, by the join directives of the supergraph. */
export class Holdings {
  private readonly schema: GraphQLSchema;
  private readonly wholeTypes = new Map<GraphQLNamedType, boolean>();
  private readonly joins = new Map<string, Join | undefined>();

  constructor(
    private readonly graph: Blueprint,
    private readonly id: string,
    readonly service: string,
  ) {
    this.schema = graph.full;
  }

  /** Whether it knows the field at all, if only as `@external`. */
  declares(type: string, field: string): boolean {
    return this.joinOf(type, field) !== undefined;
  }

  resolves(type: string, field: string): boolean {
    if (type === 'Query' && this.graph.sharedNodes.has(field)) return false;
    const join = this.joinOf(type, field);
    return join !== undefined && !join.external && !join.usedOverridden;
  }

  answersAlone(type: string, field: string): boolean {
    const join = this.joinOf(type, field);
    return this.resolves(type, field) && !join?.requires && !join?.overrideLabel && !join?.type;
  }

  /** Whether it has the type and, for an interface or a union, every member that callers know of. */
  hasWhole(type: GraphQLNamedType): boolean {
    let isWhole = this.wholeTypes.get(type);
    if (isWhole !== undefined) return isWhole;
    const isMember = ({ name }: GraphQLNamedType): boolean =>
      isUnionType(type)
        ? this.uses(type.name, 'join__unionMember').some(({ member }) => member === name)
        : this.uses(name, 'join__implements').some((join) => join.interface === type.name);
    const members = isAbstractType(type) ? this.graph.api.getPossibleTypes(type) : [];
    isWhole = this.has(type.name) && members.every(isMember);
    this.wholeTypes.set(type, isWhole);
    return isWhole;
  }

  private has(type: string): boolean {
    return this.uses(type, 'join__type').some(({ isInterfaceObject }) => !isInterfaceObject);
  }

  private uses(type: string, directive: string): Join[] {
    return usesOf<Join>(this.schema.getType(type)?.astNode, directive).filter(
      ({ graph }) => graph === this.id,
    );
  }

  /** Its `type` is set only if the subgraph gives the field another one than the graph does. */
  private joinOf(typeName: string, name: string): Join | undefined {
    const coordinate = `${typeName}.${name}`;
    if (this.joins.has(coordinate)) return this.joins.get(coordinate);
    const type = this.schema.getType(typeName);
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[name] : undefined;
    const all = usesOf<Join>(field?.astNode, 'join__field');
    let join =
      all.length > 0
        ? all.find(({ graph }) => graph === this.id)
        : field && this.has(typeName)
          ? {}
          : undefined;
    if (join?.type === String(field?.type)) join = { ...join, type: undefined };
    this.joins.set(coordinate, join);
    return join;
  }
}

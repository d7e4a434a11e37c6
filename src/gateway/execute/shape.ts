import type {
  FieldNode,
  FragmentDefinitionNode,
  GraphQLCompositeType,
  GraphQLField,
  OperationTypeNode,
} from 'graphql';
import type { Rule } from '../../access/rule.js';
import { GatehouseError } from '../../errors.js';

export type Fragments = Record<string, FragmentDefinitionNode>;
export type Definition = GraphQLField<unknown, unknown>;
export type Nodes = readonly [FieldNode, ...FieldNode[]];

/** Fragments and interfaces multiply, so a short operation can stand for very many fields. */
export const MAX_FIELDS = 20_000;
/** The planner cannot read an operation with more braces within braces than this. */
export const MAX_DEPTH = 48;

/** An argument travels as a variable, so that services get exactly the value that was judged. */
export interface Argument {
  readonly name: string;
  readonly variable: string;
  readonly type: string;
  /** The caller's variable, if the argument is nothing but that. Left unset, it is not sent. */
  readonly setBy: string | undefined;
}

/** What must be worked out for each request before a field is fetched. Fields that are alike share one. */
export interface Check {
  readonly rule: Rule;
  readonly isWithheld: boolean;
  readonly definition: Definition;
  readonly node: FieldNode;
  readonly args: readonly Argument[];
}

/** One entry of the response, on one object type. */
export interface Field {
  readonly responseKey: string;
  /** Its key in what services answer. Callers' aliases stay here, so that none can pose as an entity's key. */
  readonly fetchKey: string;
  readonly name: string;
  readonly nodes: Nodes;
  /** Undefined for `__typename`, `__schema` and `__type`, which the gateway answers. */
  readonly definition: Definition | undefined;
  /** An index into the shape's checks, or -1. */
  readonly check: number;
  readonly selection: Selection | undefined;
  /** Every possible type has this field in the same form, so it can be asked of the interface. */
  readonly isCommon: boolean;
}

/** The fields of each object type that can stand at one place in the response. */
export interface Selection {
  readonly type: GraphQLCompositeType;
  readonly byType: ReadonlyMap<string, readonly Field[]>;
}

/** What is fetched in one go: a query, a subscription, or one root field of a mutation. It holds for any caller. */
export interface Shape {
  readonly operation: OperationTypeNode;
  readonly root: Selection;
  readonly checks: readonly Check[];
  /** Whether its first root field runs in this process. */
  readonly isOwn: boolean;
  /** Whether all its fields do, so that there is nothing to plan. */
  readonly isAllOwn: boolean;
  /** The places that select from the Query type again, each as a query of its own. */
  readonly nestedQueries: ReadonlyMap<Selection, Shape>;
  readonly size: number;
}

export function tooManyFields(): GatehouseError {
  return new GatehouseError('LIMIT_EXCEEDED', `The operation expands to more than ${MAX_FIELDS} fields.`);
}

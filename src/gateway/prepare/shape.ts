import type {
  FieldNode,
  FragmentDefinitionNode,
  GraphQLCompositeType,
  GraphQLEnumType,
  GraphQLField,
  OperationDefinitionNode,
  OperationTypeNode,
  ValueNode,
  VariableDefinitionNode,
} from 'graphql';
import type { Gap } from '../../access/fill-arguments.js';
import type { Path, Rule } from '../../access/rule.js';
import { limitExceeded, type GatehouseError } from '../../errors.js';
import type { Label } from '../json/label.js';

export type Fragments = Record<string, FragmentDefinitionNode>;
export type Definition = GraphQLField<unknown, unknown>;
export type Nodes = readonly [FieldNode, ...FieldNode[]];
export type Variables = Readonly<Record<string, unknown>>;

/** Fragments and interfaces multiply, so a short operation can stand for very many fields. */
export const MAX_FIELDS = 20_000;

/** A variable of the gateway's own, which stands where `@fromCaller` has something to fill in. */
export interface FilledVariable extends Gap {
  readonly definition: VariableDefinitionNode;
  /** The variable that stood there, if one did. */
  readonly replaces: string | undefined;
  /** The schema's default for that place. */
  readonly fallback: ValueNode | undefined;
}

/** An operation as the caller wrote it, but for its `filled` variables. */
export interface Source {
  readonly definition: OperationDefinitionNode;
  readonly fragments: Fragments;
  readonly filled: ReadonlyMap<string, FilledVariable>;
}

/** What must be worked out for each request before a field is fetched. Fields that are alike share one. */
export interface Check {
  readonly rule: Rule;
  readonly isWithheld: boolean;
  /** The rule reads the arguments, or a variable could make them invalid. */
  readonly readsArguments: boolean;
  readonly definition: Definition;
  readonly node: FieldNode;
}

/** A field's type, in a form that is quick to read. */
export interface Output {
  readonly kind: 'list' | 'object' | 'enum' | 'builtIn' | 'custom';
  readonly isRequired: boolean;
  readonly item: Output | undefined;
  readonly enumType: GraphQLEnumType | undefined;
}

/** One entry of the response, on one object type. */
export interface Field {
  readonly responseKey: string;
  /** Its key in the answer to an operation that was sent on as written. */
  readonly writtenKey: string;
  /** Its key in a join. Callers' aliases stay out of joins, so that none can pose as an entity's key. */
  readonly joinKey: string;
  /** The JSON that stands before its value, such as `"name":`. */
  readonly label: Label;
  readonly name: string;
  readonly nodes: Nodes;
  /** Undefined for `__typename`, `__schema` and `__type`, which the gateway answers. */
  readonly definition: Definition | undefined;
  readonly output: Output;
  /** An index into the shape's checks, or -1. */
  readonly check: number;
  readonly selection: Selection | undefined;
  /** The type that a join asks it of: its own, or an interface whose types here all have it in the same form. */
  readonly askedOn: string;
  /** What its object must pass for it to be shown. */
  readonly owned: Rule | undefined;
  /** Fetched for the judge alone, under a key that no caller can take. */
  readonly isHidden: boolean;
}

/** How the objects of one type are judged at one place, by their hidden fields. */
export interface RowCheck {
  /** What an object must pass to be shown at all. */
  readonly rule: Rule | undefined;
  /** The key of the hidden field at which each path of these rules, and of its fields' rules, begins. */
  readonly keys: ReadonlyMap<Path, string>;
  /** For an edge, its hidden node. */
  readonly node: Field | undefined;
}

/** The fields of each object type that can stand at one place in the response. */
export interface Selection {
  readonly type: GraphQLCompositeType;
  readonly byType: ReadonlyMap<string, readonly Field[]>;
  /** The one entry of `byType`, where `type` is an object type. */
  readonly fields: readonly Field[] | undefined;
  /** By type, for those that have one. */
  readonly rows: ReadonlyMap<string, RowCheck>;
  /** Whether any object here, or below, has to be judged. */
  readonly leadsToRows: boolean;
}

/** What is fetched in one go: an operation, or one root field of a mutation. It holds for any caller. */
export interface Shape {
  readonly id: number;
  readonly source: Source;
  readonly operation: OperationTypeNode;
  readonly root: Selection & { readonly fields: readonly Field[] };
  /** Every selection below the root, once each. */
  readonly selections: readonly Selection[];
  readonly checks: readonly Check[];
  /** Whether its first root field runs in this process. */
  readonly isOwn: boolean;
  readonly size: number;
}

let lastShapeId = 0;

export function newShapeId(): number {
  return ++lastShapeId;
}

export function toSelection(
  type: GraphQLCompositeType,
  byType: Selection['byType'],
  rows: Selection['rows'] = new Map(),
): Selection {
  const leadsToRows =
    rows.size > 0 ||
    [...byType.values()].some((fields) => fields.some(({ selection }) => selection?.leadsToRows));
  return { type, byType, fields: byType.get(type.name), rows, leadsToRows };
}

export function tooManyFields(): GatehouseError {
  return limitExceeded(`The operation expands to more than ${MAX_FIELDS} fields.`);
}

/** Whether it is any directive but the two that a shape has already obeyed. */
export function isForServices({ name }: { readonly name: { readonly value: string } }): boolean {
  return name.value !== 'skip' && name.value !== 'include';
}

import type { DocumentNode, GraphQLError, GraphQLSchema, OperationTypeNode } from 'graphql';
import type { Dialect } from '../compose/dialects.js';
import type { Label } from '../json/label.js';
import type { Field, Selection } from '../prepare/shape.js';

/** What one service is sent, but for the values of its variables. */
export interface Request {
  readonly service: string;
  readonly operation: OperationTypeNode;
  readonly operationName: string | undefined;
  readonly query: string;
  /** The same query, for Gatehouse's own subgraph. */
  readonly document: DocumentNode | undefined;
  /** Those of the caller's variables that it uses. */
  readonly variables: readonly string[];
  /** Whether it asks for a Float or a custom scalar. */
  readonly selectsFractions: boolean;
}

/** The names of the types that pass a type condition, its own among them. */
export type TypeNames = ReadonlySet<string>;

/** A key that a request asks of an object. */
export interface Asked {
  readonly key: string;
  /** Undefined if objects of any type are asked for it. */
  readonly types: TypeNames | undefined;
  /** Undefined for a value that is taken whole. */
  readonly below: readonly Asked[] | undefined;
}

/** Each segment is a key to follow, through any lists, or a condition on the object at hand. */
export type Route = readonly (string | TypeNames)[];

/** Gives the key at the end of a route a new name, or a fixed value. */
export interface Rewrite {
  readonly route: Route;
  readonly key: string;
  readonly renameTo?: string;
  readonly setTo?: string;
}

/** One member of a representation. */
export interface Part {
  /** The JSON that stands before its value. */
  readonly label: Label;
  readonly readFrom: string;
  /** The type alone decides its value, which is then part of the label. */
  readonly isFixed: boolean;
  readonly isKey: boolean;
  /** Of a built-in scalar type, so that a list or an object is no value for it. */
  readonly isBuiltIn: boolean;
  readonly below: Requirement | undefined;
}

/** What a service must be told of an object of a given type. No parts, if it is not asked about that type. */
export type Requirement = (typeName: unknown) => readonly Part[];

/** Where the objects stand that a batch is about. */
export interface Place {
  readonly route: Route;
  /** Their type, if the operation leaves only one. They are then not asked for it. */
  readonly type: string | undefined;
  /** Whether one object may from here on stand for all copies of an entity. */
  readonly isShared: boolean;
}

/** One `_entities` field of a request. */
export interface Batch {
  readonly key: string;
  readonly variable: string;
  readonly places: readonly Place[];
  readonly requirement: Requirement;
  readonly asked: readonly Asked[];
  readonly rewrites: readonly Rewrite[];
}

export interface RootStep {
  readonly kind: 'root';
  readonly request: Request;
  readonly asked: readonly Asked[];
  readonly rewrites: readonly Rewrite[];
}

export interface EntityStep {
  readonly kind: 'entities';
  readonly request: Request;
  readonly batches: readonly Batch[];
}

/** An operation for which there is no plan, and which is joined by schema stitching. */
export interface StitchedStep {
  readonly kind: 'stitched';
  readonly operation: DocumentNode;
  readonly asked: readonly Asked[];
  /** Makes a request of each document that stitching wants sent, and says what its variables are now called. */
  readonly requestFor: (
    service: string,
    document: DocumentNode,
    variables: Readonly<Record<string, unknown>>,
  ) => { request: Request; names: ReadonlyMap<string, string> };
}

/** A `node` or `nodes` that several services share. Which of them are asked depends on the ids. */
export interface NodesStep {
  readonly kind: 'nodes';
  readonly field: Field;
  /** The variable that stands for the ids in each plan. */
  readonly variable: string;
  readonly sources: readonly {
    /** By the names that the service has for them. */
    readonly types: ReadonlyMap<string, string>;
    readonly root: Selection;
    readonly plan: Plan;
  }[];
}

export type Step =
  | NodesStep
  | RootStep
  | EntityStep
  | StitchedStep
  | { readonly kind: 'sequence' | 'parallel'; readonly steps: readonly Step[] }
  | { readonly kind: 'failure'; readonly error: GraphQLError; readonly asked: readonly Asked[] };

/** How to fetch the fields of a shape that are not refused. It holds for any caller with the same verdicts. */
export interface Plan {
  readonly step: Step;
  /** The whole graph, with what is `@inaccessible`. */
  readonly schema: GraphQLSchema;
  readonly dialects: ReadonlyMap<string, Dialect>;
  /** It joins nothing, and asks in the caller's words. Fields are then found by `writtenKey`, and else by `joinKey`. */
  readonly isDirect: boolean;
  /** The places where nothing depends on an object's type, so that an `@interfaceObject` need not be asked for it. */
  readonly typeless: ReadonlySet<Selection>;
  /** The places that select from the Query type again, each as a query of its own. */
  readonly nested: ReadonlyMap<Selection, Plan>;
  /** The length of its requests. */
  readonly size: number;
}

export function keyIn({ isDirect }: Plan, field: Field): string {
  return isDirect ? field.writtenKey : field.joinKey;
}

export const NO_STEP: Step = { kind: 'sequence', steps: [] };

export function takenWhole(keys: readonly string[]): Asked[] {
  return keys.map((key) => ({ key, types: undefined, below: undefined }));
}

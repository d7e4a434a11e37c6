import {
  getArgumentValues,
  locatedError,
  responsePathAsArray,
  type ExecutionArgs,
  type ExecutionResult,
  type FieldNode,
  type GraphQLError,
  type GraphQLResolveInfo,
  type ResponsePath,
} from 'graphql';
import { inspect } from 'graphql/jsutils/inspect.js';
import type { CollectedField, CollectedQuery, Expected } from './collect-query.js';

type Data = Record<string, unknown>;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** One execution of a collected query, by section 6 of the GraphQL specification and in the words of graphql-js. */
export class QueryRun {
  private errors: GraphQLError[] | undefined;
  /** What is still under way below a null is no longer part of the answer, and nor are its errors. */
  private nulled: Set<ResponsePath | undefined> | undefined;
  // As in graphql-js, each execution has its own: resolvers key their loaders by them, and so what those have cached.
  private readonly fieldNodes: (readonly FieldNode[] | undefined)[] = [];
  private readonly fragments: CollectedQuery['fragments'];

  constructor(
    private readonly query: CollectedQuery,
    private readonly args: ExecutionArgs,
    private readonly variableValues: Data,
  ) {
    this.fragments = Object.assign(Object.create(null) as CollectedQuery['fragments'], query.fragments);
  }

  result(): ExecutionResult | Promise<ExecutionResult> {
    try {
      const data = this.object(this.query.fields, this.args.rootValue, undefined);
      if (!(data instanceof Promise)) return this.withErrors(data);
      return data.then(
        (whole) => this.withErrors(whole),
        (error) => this.withErrors(this.nullAt(undefined, error as GraphQLError)),
      );
    } catch (error) {
      return this.withErrors(this.nullAt(undefined, error as GraphQLError));
    }
  }

  private withErrors(data: Data | null): ExecutionResult {
    return this.errors ? { errors: this.errors, data } : { data };
  }

  private object(
    fields: readonly CollectedField[],
    source: unknown,
    prev?: ResponsePath,
  ): Data | Promise<Data> {
    const data: Data = {};
    let pending: Promise<unknown>[] | undefined;
    try {
      for (const field of fields) {
        const { key } = field;
        const value = (data[key] = this.field(field, source, { prev, key, typename: field.parentType.name }));
        if (value instanceof Promise)
          (pending ??= []).push(value.then((settled: unknown) => (data[key] = settled)));
      }
    } catch (error) {
      if (!pending) throw error;
      return failAfter(pending, error);
    }
    return pending ? Promise.all(pending).then(() => data) : data;
  }

  private field(field: CollectedField, source: unknown, path: ResponsePath): unknown {
    const { index, definition, nodes, parentType, resolve, expected } = field;
    const { query, args, variableValues } = this;
    const info: GraphQLResolveInfo = {
      fieldName: definition.name,
      fieldNodes: (this.fieldNodes[index] ??= nodes.slice()),
      returnType: definition.type,
      parentType,
      path,
      schema: args.schema,
      fragments: this.fragments,
      rootValue: args.rootValue,
      operation: query.operation,
      variableValues,
    };
    let value: unknown;
    try {
      const given =
        definition.args.length > 0
          ? getArgumentValues(definition, nodes[0] as FieldNode, variableValues)
          : {};
      value = resolve(source, given, args.contextValue, info);
    } catch (error) {
      return this.fail(field, expected, path, error);
    }
    return this.settle(field, expected, path, value);
  }

  /** Completes the value of a field or an item. An error ends here, unless null is not allowed. */
  private settle(field: CollectedField, expected: Expected, path: ResponsePath, value: unknown): unknown {
    try {
      const completed = isThenable(value)
        ? Promise.resolve(value).then((settled) => this.complete(field, expected, path, settled))
        : this.complete(field, expected, path, value);
      return completed instanceof Promise
        ? completed.catch((error) => this.fail(field, expected, path, error))
        : completed;
    } catch (error) {
      return this.fail(field, expected, path, error);
    }
  }

  private complete(field: CollectedField, expected: Expected, path: ResponsePath, value: unknown): unknown {
    const { isRequired, leaf, item, fields } = expected;
    if (value instanceof Error) throw value;
    if (value === null || value === undefined) {
      if (isRequired) throw new Error(`Cannot return null for non-nullable field ${coordinateOf(field)}.`);
      return null;
    }
    if (fields) return this.object(fields, value, path);
    if (item) return this.list(field, item, path, value);
    const written = leaf?.serialize(value);
    if (written !== null && written !== undefined) return written;
    throw new Error(
      `Expected \`${inspect(leaf)}.serialize(${inspect(value)})\` to return non-nullable value, returned: ${inspect(written)}`,
    );
  }

  private list(field: CollectedField, item: Expected, prev: ResponsePath, values: object): unknown {
    if (typeof values !== 'object' || !(Symbol.iterator in values))
      throw new Error(`Expected Iterable, but did not find one for field "${coordinateOf(field)}".`);
    const items: unknown[] = [];
    try {
      for (const value of values as Iterable<unknown>)
        items.push(this.settle(field, item, { prev, key: items.length, typename: undefined }, value));
    } catch (error) {
      // Or the failure of an earlier item would have nobody to hear it, and end the process.
      void Promise.allSettled(items);
      throw error;
    }
    return items.some((each) => each instanceof Promise) ? Promise.all(items) : items;
  }

  private fail(
    { nodes }: CollectedField,
    { isRequired }: Expected,
    path: ResponsePath,
    thrown: unknown,
  ): null {
    const error = locatedError(thrown, nodes, responsePathAsArray(path));
    if (isRequired) throw error;
    return this.nullAt(path, error);
  }

  private nullAt(path: ResponsePath | undefined, error: GraphQLError): null {
    const nulled = (this.nulled ??= new Set());
    let above = path;
    while (above && !nulled.has(above)) above = above.prev;
    if (nulled.has(above)) return null;
    nulled.add(path);
    (this.errors ??= []).push(error);
    return null;
  }
}

function coordinateOf({ parentType, definition }: CollectedField): string {
  return `${parentType.name}.${definition.name}`;
}

async function failAfter(pending: readonly Promise<unknown>[], error: unknown): Promise<never> {
  await Promise.all(pending).catch(() => undefined);
  throw error;
}

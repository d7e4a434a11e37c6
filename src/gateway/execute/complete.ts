import {
  GraphQLEnumType,
  GraphQLError,
  GraphQLList,
  GraphQLNonNull,
  type ExecutionResult,
  type GraphQLOutputType,
} from 'graphql';
import type { Data, Fault, Fetched, Path } from '../engine/engine.js';
import type { Verdicts } from './judge.js';
import type { Field, Selection } from './shape.js';

/** A null where none may be, on its way up to the nearest place that takes one. */
const BROKEN = Symbol('broken');

/** Makes `__proto__` an alias like any other. With no prototype at all, V8 would keep each object as a slow hash table. */
const NO_KEYS = Object.create(null) as object;

/** Answers `__schema` or `__type`. */
export type Introspect = (field: Field) => unknown;

/**
 * Builds the response from what was fetched: the caller's keys in the caller's order, an error at each refused
 * field, and nulls propagated as in section 6.4.4 of the GraphQL specification.
 */
export function complete(
  root: Selection,
  fetched: Fetched,
  verdicts: Verdicts,
  introspect: Introspect,
): ExecutionResult<Data> {
  const completion = new Completion(verdicts, introspect);
  completion.report(root, fetched.faults);
  const data = completion.object(root, fetched.data ?? {});
  const { errors } = completion;
  return { ...(errors.length > 0 && { errors }), data: data === BROKEN ? null : data };
}

class Completion {
  readonly errors: GraphQLError[] = [];
  private readonly path: (string | number)[] = [];
  /** The places that have a service's error at or below them. */
  private readonly explained = new Set<string>();

  constructor(
    private readonly verdicts: Verdicts,
    private readonly introspect: Introspect,
  ) {}

  /** Reports services' errors. One at a field that was fetched only for a join goes to the object around it. */
  report(root: Selection, faults: readonly Fault[]): void {
    const located = faults.map(({ error, path }) => ({ error, ...this.locate(root, path) }));
    const reported = new Map<GraphQLError, Set<string>>();
    for (const { error, path, field } of located.sort((a, b) => Number(a.isCut) - Number(b.isCut))) {
      const places = reported.get(error) ?? new Set();
      reported.set(error, places);
      if (places.has(path.join('.'))) continue;
      this.errors.push(at(error, path, field));
      for (let length = 0; length <= path.length; length++) {
        const place = path.slice(0, length).join('.');
        places.add(place);
        this.explained.add(place);
      }
    }
  }

  object({ type, byType }: Selection, source: Data): Data | typeof BROKEN {
    const { __typename: given } = source;
    // With no type given, the fields are the same for all: see printOperation.
    const typeName = byType.has(type.name)
      ? type.name
      : given === undefined
        ? byType.keys().next().value
        : given;
    const fields = byType.get(typeName as string);
    if (!fields) return this.fail(undefined, `The service gave an object that is no known ${type.name}.`);

    const result = Object.create(NO_KEYS) as Data;
    for (const field of fields) {
      if (!field.definition) {
        result[field.responseKey] = field.name === '__typename' ? typeName : this.introspect(field);
        continue;
      }
      this.path.push(field.responseKey);
      const value = this.field(field, field.definition.type, source[field.fetchKey]);
      this.path.pop();
      if (value === BROKEN) return BROKEN;
      result[field.responseKey] = value;
    }
    return result;
  }

  private field(field: Field, type: GraphQLOutputType, value: unknown): unknown {
    const refusal = field.check < 0 ? null : this.verdicts[field.check];
    if (!refusal) return this.value(field, type, value);
    this.errors.push(at(refusal, this.path, field));
    return type instanceof GraphQLNonNull ? BROKEN : null;
  }

  private value(field: Field, type: GraphQLOutputType, value: unknown): unknown {
    if (type instanceof GraphQLNonNull) {
      if (value !== null && value !== undefined) return this.present(field, type.ofType, value);
      // A service that fails one field of an entity drops its others too, and its error says why.
      const isExplained = this.explained.has(this.path.slice(0, -1).join('.'));
      return isExplained
        ? BROKEN
        : this.fail(field, `Cannot return null for non-nullable field ${field.name}.`);
    }
    const completed = value === null || value === undefined ? null : this.present(field, type, value);
    return completed === BROKEN ? null : completed;
  }

  private present(field: Field, type: GraphQLOutputType, value: unknown): unknown {
    if (type instanceof GraphQLList) return this.list(field, type.ofType, value);
    if (field.selection) return this.object(field.selection, value as Data);
    if (type instanceof GraphQLEnumType && !type.getValue(value as string)) {
      return this.fail(field, `The service gave a value that is not in the enum ${type.name}.`);
    }
    return value;
  }

  private list(field: Field, itemType: GraphQLOutputType, items: unknown): unknown {
    if (!Array.isArray(items)) return this.fail(field, `The service gave no list for ${field.name}.`);
    const result: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      this.path.push(index);
      const item = this.value(field, itemType, items[index]);
      this.path.pop();
      if (item === BROKEN) return BROKEN;
      result.push(item);
    }
    return result;
  }

  private fail(field: Field | undefined, message: string): typeof BROKEN {
    this.errors.push(new GraphQLError(message, { nodes: field?.nodes, path: [...this.path] }));
    return BROKEN;
  }

  /** A fetched path in the caller's keys, as far as the caller asked for it. */
  private locate(root: Selection, fetched: Path): { path: Path; field: Field | undefined; isCut: boolean } {
    const path: (string | number)[] = [];
    let field: Field | undefined;
    for (const step of fetched) {
      if (typeof step === 'number') {
        path.push(step);
        continue;
      }
      const candidates = [...((field ? field.selection : root)?.byType.values() ?? [])].flat();
      const next = candidates.find(({ fetchKey, check }) => fetchKey === step && !this.verdicts[check]);
      if (!next) return { path, field, isCut: true };
      path.push(next.responseKey);
      field = next;
    }
    return { path, field, isCut: false };
  }
}

/** Keeps what was first thrown, by which unexpected errors are masked and logged. */
function at(error: GraphQLError, path: Path, field: Field | undefined): GraphQLError {
  return new GraphQLError(error.message, {
    nodes: field?.nodes,
    // An error with no path would not be masked.
    path: path.length > 0 || error.originalError ? [...path] : undefined,
    originalError: error.originalError ?? error,
    extensions: { ...error.extensions },
  });
}

import {
  getOperationAST,
  GraphQLError,
  Kind,
  type FieldNode,
  type FormattedExecutionResult,
  type GraphQLFormattedError,
  type SelectionSetNode,
} from 'graphql';
import type { Data, Fault, Fetch, Fetched, Path } from './engine.js';

/** What a service's error may say of the service's insides, or would have Apollo Server do to our response. */
const DROPPED_EXTENSIONS = new Set(['stacktrace', 'exception', 'debugMessage', 'trace', 'http']);
/** Services are not all careful about what they send. */
type Untrusted<Type> = { [Key in keyof Type]?: unknown } | null;

/** A service's result in the engine's terms. */
export function fromResult(fetch: Fetch, { data, errors }: FormattedExecutionResult): Fetched {
  const faults = (errors ?? []).map((written: Untrusted<GraphQLFormattedError>) => {
    const { message, path, extensions } = written ?? {};
    const kept = Object.entries(extensions ?? {}).filter(([name]) => !DROPPED_EXTENSIONS.has(name));
    const error = new GraphQLError(typeof message === 'string' ? message : 'The service reported an error.', {
      extensions: Object.fromEntries(kept),
    });
    return { error, path: Array.isArray(path) ? (path as Path) : [] };
  });
  return placed(fetch, data ?? null, faults);
}

/** A fetch that brought nothing: the error stands at each field that it was for. */
export function failed(fetch: Fetch, error: GraphQLError): Fetched {
  return placed(fetch, null, [{ error, path: [] }]);
}

/** Moves each fault that names no field, but a whole fetch or a whole entity, to the fields that it cost. */
export function placed(fetch: Fetch, data: Data | null, faults: readonly Fault[]): Fetched {
  if (faults.length === 0) return { data, faults };
  const roots = fieldsOf(getOperationAST(fetch.document)?.selectionSet);
  const isOfEntities = roots.some(({ name }) => name.value === '_entities');
  let wanted: Path[] | undefined;
  return {
    data,
    faults: faults.flatMap((fault) => {
      const { error, path } = fault;
      if (path.length >= (isOfEntities ? 3 : 1)) return fault;
      wanted ??= roots.flatMap((root) => (isOfEntities ? entityPaths(root, fetch) : [[keyOf(root)]]));
      const lost = wanted.filter(
        (each) => path.every((step, index) => each[index] === step) && valueAt(data, each) === null,
      );
      return lost.length > 0 ? lost.map((each) => ({ error, path: each })) : fault;
    }),
  };
}

export function entitiesFieldOf({ document }: Fetch): FieldNode | undefined {
  return fieldsOf(getOperationAST(document)?.selectionSet).find(({ name }) => name.value === '_entities');
}

export function representationsOf(root: FieldNode, { variables }: Fetch): { __typename: string }[] {
  const argument = root.arguments?.[0]?.value;
  return (argument?.kind === Kind.VARIABLE ? variables[argument.name.value] : []) as { __typename: string }[];
}

function entityPaths(root: FieldNode, fetch: Fetch): Path[] {
  return representationsOf(root, fetch).flatMap(({ __typename }, index) =>
    fieldsOf(root.selectionSet, __typename).map((field) => [keyOf(root), index, keyOf(field)]),
  );
}

export function fieldsOf(selectionSet: SelectionSetNode | undefined, type?: string): FieldNode[] {
  return (selectionSet?.selections ?? []).flatMap((node) => {
    if (node.kind === Kind.FIELD) return node.name.value === '__typename' ? [] : node;
    if (node.kind !== Kind.INLINE_FRAGMENT) return [];
    const condition = node.typeCondition?.name.value;
    return !type || !condition || condition === type ? fieldsOf(node.selectionSet) : [];
  });
}

export function keyOf({ alias, name }: FieldNode): string {
  return (alias ?? name).value;
}

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Data | null | undefined)?.[step], data) ?? null;
}

import { Kind, visit, type DirectiveDefinitionNode, type DocumentNode } from 'graphql';
import { INCREMENTAL_DIRECTIVES, isIncremental } from '../../graphql/one-piece.js';
import type { Renames } from '../names/renames.js';

/** The words of an operation that only some services know. */
export interface Dialect {
  /** What it calls `Query`, `Mutation` and `Subscription`, if it has other names. Undefined if that is not known. */
  readonly rootNames: ReadonlyMap<string, string> | undefined;
  readonly directives: ReadonlyMap<string, DirectiveDefinitionNode>;
  /** Where the file gives its types and fields other names. The root types' are then among these, and not above. */
  readonly renames?: Renames;
  /** The graph's coordinates of what it has and callers do not see. */
  readonly hidden?: readonly string[];
}

/** The gateway obeys the first two itself, and gives no answer in parts. */
const NOT_FORWARDED = new Set(['skip', 'include', 'defer', 'stream']);
const IN_OPERATIONS =
  /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;

/** The usual name of the root type that a service calls `name`, if one does. */
export function usualRootName(dialects: ReadonlyMap<string, Dialect>, name: string): string | undefined {
  const renames = [...dialects.values()].flatMap(({ rootNames }) => [...(rootNames ?? [])]);
  return renames.find(([, own]) => own === name)?.[0];
}

/** The directives that a schema lets an operation use, with only their places in operations. */
export function operationDirectivesOf({ definitions }: DocumentNode): Dialect['directives'] {
  return new Map(
    definitions
      .filter((node) => node.kind === Kind.DIRECTIVE_DEFINITION)
      .map((node) => ({
        ...node,
        locations: node.locations.filter(({ value }) => IN_OPERATIONS.test(value)),
      }))
      .filter(({ name, locations }) => locations.length > 0 && !NOT_FORWARDED.has(name.value))
      .map((node) => [node.name.value, node]),
  );
}

/**
 * Composition keeps a directive only if every subgraph has it. This adds the others, unless they name a type that
 * callers cannot see. Of two with one name, the first counts.
 */
export function withDirectivesOf(
  api: DocumentNode,
  dialects: Iterable<Dialect>,
  isVisible: (type: string) => boolean,
): DocumentNode {
  // The gateway answers `@defer` and `@stream` itself, so it has its own definitions.
  const definitions = api.definitions
    .filter((node) => node.kind !== Kind.DIRECTIVE_DEFINITION || !isIncremental(node))
    .concat(INCREMENTAL_DIRECTIVES);
  const taken = new Set(
    definitions.flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : [])),
  );
  for (const [name, node] of [...dialects].flatMap(({ directives }) => [...directives])) {
    let fits = !taken.has(name);
    const bare = visit(node, {
      NamedType: (type) => void (fits &&= isVisible(type.name.value)),
      Directive: (use) => (use.name.value === 'deprecated' ? false : null),
    });
    if (!fits) continue;
    taken.add(name);
    definitions.push(bare);
  }
  return { ...api, definitions };
}

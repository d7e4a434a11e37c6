import { Kind, type DocumentNode, type FragmentDefinitionNode, type SelectionSetNode } from 'graphql';
import { limitExceeded } from '../errors.js';
import { checkLiteralDepth } from './input-limits.js';

const MAX_DEPTH = 20;
const MAX_ALIASES = 200;
const MAX_SELECTIONS = 10_000;
/** Validation compares each pair of fields that merge, and each pair of fragments. One field 200 times makes 19,900. */
const MAX_MERGED_PAIRS = 20_000;
/** GraphiQL's introspection query nests `ofType` nine deep, and other tools go further. */
const INTROSPECTION_ALLOWANCE = 100;

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  return new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
}

/** One place in the answer, and how many selections land on it. */
interface Place {
  selections: number;
  children: Map<string, Place>;
}

/** Throws LIMIT_EXCEEDED for a document that would be slow even to validate. Its own work is bounded by the same limits. */
export function checkShape(document: DocumentNode): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<FragmentDefinitionNode>();
  const expanding = new Set<FragmentDefinitionNode>();
  let [selections, aliases, pairs] = [0, 0, 0];

  const enter = (parent: Place, key: string): Place => {
    const place = parent.children.get(key) ?? newPlace();
    parent.children.set(key, place);
    pairs += place.selections++;
    if (pairs > MAX_MERGED_PAIRS)
      throw limitExceeded('The operation selects the same field too many times over.');
    return place;
  };

  const walk = (set: SelectionSetNode, place: Place, depthLeft: number): void => {
    for (const node of set.selections) {
      if (++selections > MAX_SELECTIONS)
        throw limitExceeded(
          `With its fragments expanded, an operation may hold at most ${MAX_SELECTIONS} selections.`,
        );
      if (node.kind === Kind.FIELD) {
        if (depthLeft === 0) throw limitExceeded(`An operation may be at most ${MAX_DEPTH} fields deep.`);
        if (node.alias && ++aliases > MAX_ALIASES)
          throw limitExceeded(`An operation may hold at most ${MAX_ALIASES} aliases.`);
        for (const { value } of node.arguments ?? []) checkLiteralDepth(value);
        const child = enter(place, (node.alias ?? node.name).value);
        const below = /^__(schema|type)$/.test(node.name.value) ? INTROSPECTION_ALLOWANCE : depthLeft - 1;
        if (node.selectionSet) walk(node.selectionSet, child, below);
        continue;
      }
      enter(place, '...');
      if (node.kind === Kind.INLINE_FRAGMENT) {
        walk(node.selectionSet, place, depthLeft);
        continue;
      }
      // An unknown or circular fragment is for validation to report.
      const fragment = fragments.get(node.name.value);
      if (!fragment || expanding.has(fragment)) continue;
      reached.add(fragment);
      expanding.add(fragment);
      walk(fragment.selectionSet, place, depthLeft);
      expanding.delete(fragment);
    }
  };

  // Validation reads the whole document, so operations that will not run and unused fragments count too.
  for (const node of document.definitions)
    if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, newPlace(), MAX_DEPTH);
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION && !reached.has(node))
      walk(node.selectionSet, newPlace(), MAX_DEPTH);
  }
}

function newPlace(): Place {
  return { selections: 0, children: new Map() };
}

import {
  Kind,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { limitExceeded } from '../errors.js';
import { LOCAL_LIMITS, type GraphLimits } from './graph-limits.js';

const MAX_SELECTIONS = 10_000;
const MAX_ALIAS_LENGTH = 128;
const MAX_ARGUMENTS = 100;
/** Validation compares each pair of fields that merge, and each pair of fragments. One field 450 times is too many. */
const MAX_MERGED_PAIRS = 100_000;
const PAIR_WITH_ARGUMENTS = 10;
/** Each of these is answered for the whole schema. The usual introspection query has about 230. */
const MAX_INTROSPECTION_SELECTIONS = 1000;
const SELECTIONS_FOR_SDL = 300;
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
  /** The fragments that are spread here. A second spread adds nothing. */
  fragments: Set<FragmentDefinitionNode>;
  isIntrospection: boolean;
}

/** Throws LIMIT_EXCEEDED for a document that would be slow even to validate. Its own work is bounded by the same limits. */
export function checkShape(document: DocumentNode, limits: GraphLimits = LOCAL_LIMITS): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<FragmentDefinitionNode>();
  const expanding = new Set<FragmentDefinitionNode>();
  let [selections, aliases, pairs, introspection] = [0, 0, 0, 0];

  const enter = (parent: Place, key: string, weight = 1): Place => {
    const place = parent.children.get(key) ?? newPlace(parent.isIntrospection);
    parent.children.set(key, place);
    pairs += weight * place.selections++;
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
        if (depthLeft === 0) throw limitExceeded(`An operation may be at most ${limits.depth} fields deep.`);
        if (node.alias && ++aliases > limits.aliases)
          throw limitExceeded(`An operation may hold at most ${limits.aliases} aliases.`);
        checkField(node);
        const child = enter(
          place,
          (node.alias ?? node.name).value,
          node.arguments?.length ? PAIR_WITH_ARGUMENTS : 1,
        );
        const opensIntrospection = /^__(schema|type)$/.test(node.name.value);
        child.isIntrospection ||= opensIntrospection;
        introspection += node.name.value === '_service' ? SELECTIONS_FOR_SDL : Number(child.isIntrospection);
        if (introspection > MAX_INTROSPECTION_SELECTIONS)
          throw limitExceeded('The operation asks for the schema too many times over.');
        const below = opensIntrospection && !place.isIntrospection ? INTROSPECTION_ALLOWANCE : depthLeft - 1;
        if (node.selectionSet) walk(node.selectionSet, child, below);
        continue;
      }
      if (node.kind === Kind.INLINE_FRAGMENT) {
        enter(place, '...');
        walk(node.selectionSet, place, depthLeft);
        continue;
      }
      // An unknown or circular fragment is for validation to report.
      const fragment = fragments.get(node.name.value);
      if (!fragment || expanding.has(fragment) || place.fragments.has(fragment)) continue;
      enter(place, '...');
      place.fragments.add(fragment);
      reached.add(fragment);
      expanding.add(fragment);
      walk(fragment.selectionSet, place, depthLeft);
      expanding.delete(fragment);
    }
  };

  // Validation reads the whole document, so operations that will not run and unused fragments count too.
  for (const node of document.definitions)
    if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, newPlace(), limits.depth);
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION && !reached.has(node))
      walk(node.selectionSet, newPlace(), limits.depth);
  }
}

function checkField({ alias, arguments: args = [] }: FieldNode): void {
  if ((alias?.value.length ?? 0) > MAX_ALIAS_LENGTH)
    throw limitExceeded(`An alias may be at most ${MAX_ALIAS_LENGTH} characters long.`);
  if (args.length > MAX_ARGUMENTS)
    throw limitExceeded(`A field may be given at most ${MAX_ARGUMENTS} arguments.`);
}

function newPlace(isIntrospection = false): Place {
  return { selections: 0, children: new Map(), fragments: new Set(), isIntrospection };
}

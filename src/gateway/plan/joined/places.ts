import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import type { Field, Selection } from '../../prepare/shape.js';
import type { Asked, Place, Route } from '../plan.js';

/** What a shape tells of the places in the fetched data that are reached through no interface or union. */
export class Places {
  /** How many requests bring the objects at each route. */
  private readonly sources = new Map<string, number>();
  private readonly joined = new Map<string, { isShared: boolean }>();

  constructor(private readonly root: Selection) {}

  placeAt(route: Route): Place {
    const field = this.fieldAt(route);
    const place = { route, type: field?.selection?.type.name, isShared: false };
    const path = keysOf(route).join();
    if (field && !field.output.item && !this.joined.has(path)) this.joined.set(path, place);
    return place;
  }

  noteAsked(route: Route, asked: readonly Asked[]): void {
    for (const { key, below } of asked) {
      if (!below) continue;
      const path = [...keysOf(route), key];
      this.sources.set(path.join(), (this.sources.get(path.join()) ?? 0) + 1);
      this.noteAsked(path, below);
    }
  }

  /** Once all requests are noted. What a second request brings by way of a parent may differ from parent to parent. */
  settle(): void {
    for (const [path, place] of this.joined) place.isShared = this.sources.get(path) === 1;
  }

  /** The planner asks every entity for its type. Where that is known, it only lengthens the answer. */
  withoutKnownTypenames(set: SelectionSetNode, routes: readonly Route[], isBelow = false): SelectionSetNode {
    const selections = set.selections.flatMap((node): SelectionNode | [] => {
      if (node.kind === Kind.FRAGMENT_SPREAD) return node;
      if (node.kind === Kind.INLINE_FRAGMENT)
        return { ...node, selectionSet: this.withoutKnownTypenames(node.selectionSet, routes, isBelow) };
      const key = (node.alias ?? node.name).value;
      if (!node.selectionSet) return isBelow && key === '__typename' ? [] : node;
      const below = routes.map((route) => [...route, key]);
      if (!below.every((route) => this.fieldAt(route))) return node;
      return { ...node, selectionSet: this.withoutKnownTypenames(node.selectionSet, below, true) };
    });
    return selections.length > 0 ? { ...set, selections } : set;
  }

  /** The field at the end of a route, if it and all above it give one object type. */
  private fieldAt(route: Route): Field | undefined {
    let field: Field | undefined;
    let { fields } = this.root;
    for (const segment of route) {
      field = fields?.find(({ joinKey }) => joinKey === segment);
      fields = field?.selection?.fields;
    }
    return fields && field;
  }
}

function keysOf(route: Route): string[] {
  return route.filter((segment) => typeof segment === 'string');
}

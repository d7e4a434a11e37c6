import { isAbstractType, type GraphQLSchema } from 'graphql';
import type { Asked } from '../plan/plan.js';
import { DISPUTED, isAbsent, isData, MAX_ERRORS, type Data, type Fault } from './fetched.js';

/** What is known of a value that stands at several places, so that it is searched and written only once. */
export interface Repeat {
  /** The last search that came by it. */
  search: object | undefined;
  /** The field that it was last written for, where that JSON stands, and how much had been withdrawn by then. */
  field: object | undefined;
  start: number;
  end: number;
  withdrawn: number;
}

export type Repeats = Map<unknown, Repeat>;

/** The answers to the requests of one plan, merged in place as they come. Only what was asked for is taken. */
export class JoinedData {
  readonly data: Data = {};
  readonly faults: Fault[] = [];
  private readonly losses: { target: Data; asked: readonly Asked[] }[] = [];

  constructor(
    private readonly schema: GraphQLSchema,
    readonly repeats: Repeats,
  ) {}

  /** Further faults would not be shown, so there is no need to work out their paths. */
  get isFullOfFaults(): boolean {
    return this.faults.length > MAX_ERRORS;
  }

  report(fault: Fault): void {
    if (!this.isFullOfFaults) this.faults.push(fault);
  }

  /** False, with nothing merged, if the two are of different types. `isRepeated` says that `source` has other targets. */
  merge(target: Data, source: Data, asked: readonly Asked[], isRepeated: boolean): boolean {
    const { __typename: given } = source;
    if (given !== undefined && given !== target.__typename && !this.settleType(target, given)) return false;
    for (const { key, below } of asked) {
      const value = source[key];
      if (isAbsent(value)) continue;
      const held = target[key];
      if (isAbsent(held)) {
        target[key] = value;
        if (isRepeated && below && typeof value === 'object' && value !== null) this.noteRepeat(value);
      } else if (below) {
        target[key] = this.combine(held, value, below, isRepeated);
      }
    }
    return true;
  }

  noteRepeat(value: object): void {
    if (!this.repeats.has(value))
      this.repeats.set(value, { search: undefined, field: undefined, start: 0, end: 0, withdrawn: 0 });
  }

  /** Notes that these keys will not come. Another request that is under way may yet bring a part of them. */
  lose(target: Data, asked: readonly Asked[]): void {
    this.losses.push({ target, asked });
  }

  /** Puts a null for each key that was lost. A key that is still absent afterwards was left out with no reason given. */
  settleLosses(): void {
    if (this.losses.length > 0)
      for (const { target, asked } of this.losses.splice(0)) fillWithNulls(target, asked, new Set());
  }

  /** An `@interfaceObject` knows its objects only by the name of the interface. */
  private settleType(target: Data, given: unknown): boolean {
    const isVague = (name: unknown): boolean => isAbstractType(this.schema.getType(String(name)));
    if (target.__typename !== undefined && !isVague(target.__typename)) return isVague(given);
    target.__typename = given;
    return true;
  }

  private combine(held: unknown, value: unknown, asked: readonly Asked[], isRepeated: boolean): unknown {
    if (held === value) return held;
    if (held === null || value === null) return null;
    if (isData(held) && isData(value)) return this.merge(held, value, asked, isRepeated) ? held : DISPUTED;
    if (!Array.isArray(held) || !Array.isArray(value) || held.length !== value.length) return DISPUTED;
    for (let index = 0; index < held.length; index++)
      held[index] = this.combine(held[index], value[index], asked, isRepeated);
    return held;
  }
}

/** The keys that were asked of this object, given its type. */
export function askedOf({ __typename: type }: Data, asked: readonly Asked[]): Asked[] {
  return asked.filter(({ types }) => !types || typeof type !== 'string' || types.has(type));
}

function fillWithNulls(value: unknown, asked: readonly Asked[], seen: Set<unknown>): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  if (!isData(value)) return (value as unknown[]).forEach((item) => fillWithNulls(item, asked, seen));
  for (const { key, below } of askedOf(value, asked)) {
    if (isAbsent(value[key])) value[key] = null;
    else if (below) fillWithNulls(value[key], below, seen);
  }
}

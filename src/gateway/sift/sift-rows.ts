import { GraphQLError } from 'graphql';
import { decide } from '../../access/decide.js';
import { valuesAt } from '../../access/ids.js';
import type { Caller } from '../../access/principal.js';
import type { Rule } from '../../access/rule.js';
import { GatehouseError, type Refusal } from '../../errors.js';
import { withDigits } from '../../graphql/exact-numbers.js';
import { isData, type Data } from '../fetch/fetched.js';
import type { JoinedData } from '../fetch/joined-data.js';
import { refusalOf, type Verdicts } from '../judge/judge.js';
import { keyIn, type Plan } from '../plan/plan.js';
import type { RowCheck, Selection } from '../prepare/shape.js';
import { admit } from './admit.js';
import { REFUSED, RefusedField } from './refused.js';

/** What a plan has brought for a selection, and for whom. */
export interface Sifting {
  readonly plan: Plan;
  readonly root: Selection;
  readonly joined: JoinedData;
  readonly verdicts: Verdicts;
  readonly caller: Caller;
}

const NO_ARGUMENTS = {};

export function judgeRow(rule: Rule, { keys }: RowCheck, object: Data, caller: Caller): Refusal | null {
  const row = (path: readonly string[]): unknown[] =>
    withDigits(valuesAt(object[keys.get(path) ?? ''], path, 1));
  return decide(rule, caller, NO_ARGUMENTS, { row });
}

/** The keys of an object's owners, if they alone decide on all that is selected of it. */
function decidingKeys({ fields, rows, type }: Selection): string[] | undefined {
  const check = rows.get(type.name);
  const isFlat = fields?.every(({ owned, selection }) => !owned && !selection?.leadsToRows);
  return isFlat && check && !check.node ? [...check.keys.values()] : undefined;
}

function areAlike(keys: readonly string[], one: Data, other: Data): boolean {
  for (const key of keys) if (one[key] !== other[key]) return false;
  return true;
}

export function checkOf({ rows, fields, type }: Selection, object: Data): RowCheck | undefined {
  return rows.get(fields ? type.name : String(object.__typename));
}

/** Judges each object by `@ownedBy`, and marks in place what is refused. Nothing moves, so the paths of faults still fit. */
export function siftRows({ plan, root, joined, verdicts, caller }: Sifting): void {
  const { repeats } = joined;
  const sifted = new Map<unknown, unknown>();
  const marks = new Map<Refusal, RefusedField>();
  const markFor = (refusal: Refusal): RefusedField =>
    marks.get(refusal) ??
    (marks.set(refusal, new RefusedField(GatehouseError.from(refusal))).get(refusal) as RefusedField);

  let hasLeftOut = false;

  /** An owner that is null matches nobody, but one that a service has left out of its answer is a fault. */
  function refuse(object: Data, keys: Iterable<string>): typeof REFUSED {
    for (const key of keys) {
      if (hasLeftOut || object[key] !== undefined) continue;
      hasLeftOut = true;
      joined.report({ error: new GraphQLError('An owner was left out.'), path: [key], isGeneral: true });
    }
    return REFUSED;
  }

  function siftObject(selection: Selection, object: Data): unknown {
    const fields = admit(plan, selection, object);
    if (!fields)
      return [...selection.rows.values()].some(({ rule, node }) => rule ?? node) ? REFUSED : object;
    const check = checkOf(selection, object);
    if (check?.rule && judgeRow(check.rule, check, object, caller))
      return refuse(object, check.keys.values());
    if (check?.node?.selection) {
      const node = object[check.node.joinKey];
      if (node === undefined) return refuse(object, [check.node.joinKey]);
      if (!isData(node) || siftObject(check.node.selection, node) === REFUSED) return REFUSED;
    }
    for (const field of fields) {
      const { owned, selection: below } = field;
      if ((!owned && !below?.leadsToRows) || field.isHidden || refusalOf(field, verdicts)) continue;
      const key = keyIn(plan, field);
      const refusal = owned && check && judgeRow(owned, check, object, caller);
      if (refusal) object[key] = markFor(refusal);
      else if (below?.leadsToRows) object[key] = siftOnce(below, object[key]);
    }
    return object;
  }

  function siftOnce(selection: Selection, value: unknown): unknown {
    if (repeats.size === 0 || !repeats.has(value)) return siftValue(selection, value);
    if (!sifted.has(value)) sifted.set(value, siftValue(selection, value));
    return sifted.get(value);
  }

  function siftValue(selection: Selection, value: unknown): unknown {
    if (!Array.isArray(value)) return isData(value) ? siftObject(selection, value) : value;
    const keys = value.length > 1 ? decidingKeys(selection) : undefined;
    // Rows that follow each other often have one owner.
    let passed: Data | undefined;
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (keys && passed && isData(item) && areAlike(keys, passed, item)) continue;
      value[index] = siftValue(selection, item);
      if (value[index] === item && isData(item)) passed = item;
    }
    return value;
  }

  siftObject(root, joined.data);
}

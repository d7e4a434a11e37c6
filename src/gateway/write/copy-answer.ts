import { isUtf8 } from 'node:buffer';
import type { Caller } from '../../access/principal.js';
import { markNumbers } from '../../graphql/exact-numbers.js';
import { JsonText } from '../../graphql/json-text.js';
import type { Data } from '../fetch/fetched.js';
import { JsonCursor } from '../json/json-cursor.js';
import {
  CLOSE,
  CLOSE_LIST,
  COMMA,
  DATA,
  keyLabel,
  labelOf,
  NULL,
  OPEN,
  OPEN_LIST,
  type Label,
} from '../json/label.js';
import { Splices } from '../json/splices.js';
import type { Field, Output, RowCheck, Selection } from '../prepare/shape.js';
import { judgeRow } from '../sift/sift-rows.js';

const TYPENAME = keyLabel('__typename');
const NEWLINE = 0x0a;

/**
 * The JSON of `data`, taken from the body of the one service that was asked, with nothing parsed. That is only for an
 * operation of which nothing is refused. Undefined unless the body is just what was asked for, compact, with no
 * errors and with no row that is refused: anything else is for `writeAnswer`, and the body is then left as it was.
 */
export function copyAnswer(
  body: Buffer,
  root: Selection,
  caller: Caller,
  maxLength: number,
): JsonText | undefined {
  const cursor = new JsonCursor(body.at(-1) === NEWLINE ? body.subarray(0, -1) : body);
  const splices = new Splices();
  const isGood =
    cursor.label(DATA) &&
    new Copier(cursor, splices, caller, maxLength - body.length).object(root) &&
    cursor.byte(CLOSE) &&
    cursor.at === cursor.bytes.length &&
    isUtf8(body);
  return isGood ? new JsonText(splices.applyTo(cursor.bytes), false) : undefined;
}

/** Checks the body against a selection. It takes hidden fields out, and gives each `__typename` itself. */
class Copier {
  /** The hidden fields of the last row that passed. Rows that follow each other often have one owner. */
  private passed: { fields: readonly Field[]; hidden: Label } | undefined;

  constructor(
    private readonly cursor: JsonCursor,
    private readonly splices: Splices,
    private readonly caller: Caller,
    private readonly maxGrowth: number,
  ) {}

  object(selection: Selection): boolean {
    const { cursor, splices } = this;
    let start = cursor.at;
    if (!cursor.byte(OPEN)) return false;
    const given = cursor.label(TYPENAME) ? (cursor.name() ?? '') : undefined;
    const type = given ?? selection.type.name;
    const fields = given === undefined ? selection.fields : selection.byType.get(type);
    if (!fields) return false;

    let hasRead = given !== undefined;
    // Whether the punctuation before the service's next field is also the one that the caller is owed.
    let isInStep = !hasRead;
    let shown = 0;
    for (; shown < fields.length; shown++) {
      const field = fields[shown] as Field;
      if (field.isHidden) break;
      if (!field.definition) {
        if (field.name !== '__typename') return false;
        splices.add(start, cursor.at, `${shown === 0 ? '{' : ','}${field.label.text}"${type}"`);
        if (splices.growth > this.maxGrowth) return false;
        isInStep = false;
      } else {
        if ((hasRead && !cursor.byte(COMMA)) || field.writtenKey !== field.responseKey) return false;
        if (!isInStep) splices.add(start, cursor.at, shown === 0 ? '{' : ',');
        if (!cursor.label(field.label) || !this.value(field, field.output)) return false;
        hasRead = isInStep = true;
      }
      start = cursor.at;
    }
    if (selection.leadsToRows && !this.passes(selection, type, fields, hasRead)) return false;
    if (shown === 0 || cursor.at > start) splices.add(start, cursor.at, shown === 0 ? '{' : '');
    return cursor.byte(CLOSE);
  }

  /** Reads the hidden fields at the end of an object, and says whether the caller may see all that is selected of it. */
  private passes(selection: Selection, type: string, fields: readonly Field[], hasRead: boolean): boolean {
    const { cursor, passed } = this;
    const start = cursor.at;
    if (passed?.fields === fields && cursor.label(passed.hidden)) return true;
    const check = selection.rows.get(type);
    if (!check) return true;
    if (check.node || (check.keys.size > 0 && hasRead && !cursor.byte(COMMA))) return false;
    const hidden = this.hiddenFields(fields);
    if (!hidden || !this.allows(check, fields, hidden)) return false;
    if (hidden.length > 0) this.passed = { fields, hidden: labelOf(cursor.bytes.subarray(start, cursor.at)) };
    return true;
  }

  private hiddenFields(fields: readonly Field[]): Buffer | undefined {
    const { cursor } = this;
    const start = cursor.at;
    for (const field of fields) {
      if (!field.isHidden) continue;
      if (cursor.at > start && !cursor.byte(COMMA)) return undefined;
      if (!cursor.label(field.label) || !this.value(field, field.output)) return undefined;
    }
    return cursor.bytes.subarray(start, cursor.at);
  }

  private allows(check: RowCheck, fields: readonly Field[], hidden: Buffer): boolean {
    const row = JSON.parse(markNumbers(`{${hidden.toString()}}`)) as Data;
    return [check.rule, ...fields.map(({ owned }) => owned)].every(
      (rule) => !rule || !judgeRow(rule, check, row, this.caller),
    );
  }

  private value(field: Field, { isRequired, item, enumType }: Output): boolean {
    const { cursor } = this;
    if (cursor.isAtString && !item && !enumType && !field.selection) return cursor.string();
    if (cursor.label(NULL)) return !isRequired;
    if (!item) {
      if (field.selection)
        return field.isHidden ? this.hidden(field.selection) : this.object(field.selection);
      return enumType ? !!enumType.getValue(cursor.name() ?? '') : cursor.plain();
    }
    if (!cursor.byte(OPEN_LIST)) return false;
    if (cursor.byte(CLOSE_LIST)) return true;
    do if (!this.value(field, item)) return false;
    while (cursor.byte(COMMA));
    return cursor.byte(CLOSE_LIST);
  }

  /** An object on the path to an owner, which has one field. */
  private hidden({ fields: [field] = [] }: Selection): boolean {
    const { cursor } = this;
    return (
      !!field &&
      cursor.byte(OPEN) &&
      cursor.label(field.label) &&
      this.value(field, field.output) &&
      cursor.byte(CLOSE)
    );
  }
}

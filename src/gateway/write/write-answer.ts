import { NO_SUCH_OBJECT } from '../../access/decide.js';
import { GatehouseError, limitExceeded } from '../../errors.js';
import { JsonText } from '../../graphql/json-text.js';
import { DISPUTED, type Data } from '../fetch/fetched.js';
import type { JoinedData, Repeats } from '../fetch/joined-data.js';
import { JsonBuffer } from '../json/json-buffer.js';
import { CLOSE, CLOSE_LIST, COMMA, DATA, NULL, OPEN, OPEN_LIST } from '../json/label.js';
import { refusalOf, type Verdicts } from '../judge/judge.js';
import type { Plan } from '../plan/plan.js';
import type { Field, Output, Selection } from '../prepare/shape.js';
import { admit } from '../sift/admit.js';
import { REFUSED, RefusedField } from '../sift/refused.js';
import { placeFaults } from './place-faults.js';
import type { ResponseErrors } from './response-errors.js';

/** What writing needs besides the data. */
export interface Writing {
  readonly plan: Plan;
  readonly root: Selection;
  readonly verdicts: Verdicts;
  readonly errors: ResponseErrors;
  /** Repeats let short answers from services stand for a very long one. */
  readonly maxLength: number;
  /** Answers `__schema` or `__type`. */
  readonly introspect: (field: Field) => string;
}

class TooLong extends Error {}

/**
 * The JSON of a response's `data`: the caller's keys in the caller's order, an error at each refused field, and nulls
 * propagated as in section 6.4.4 of the GraphQL specification.
 */
export function writeAnswer(writing: Writing, joined: JoinedData): JsonText | null {
  const { plan, root, verdicts, errors, maxLength } = writing;
  const explained = joined.faults.length > 0 ? placeFaults(plan, root, joined, verdicts, errors) : undefined;
  const json = new JsonBuffer();
  try {
    json.label(DATA);
    if (!new Writer(writing, json, joined.repeats, explained).object(root, joined.data, undefined))
      return null;
    json.byte(CLOSE);
    return new JsonText(json.toBuffer());
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
    errors.add(
      limitExceeded(`The answer would be over ${maxLength} bytes long. Ask for less.`),
      [],
      undefined,
    );
    return null;
  } finally {
    json.release();
  }
}

/** Each method gives false for a null where none may be, which is on its way up to the nearest place that takes one. */
class Writer {
  private readonly path: (string | number)[] = [];
  private readonly isDirect: boolean;
  private readonly hasRepeats: boolean;
  /** The length of what nulls have taken the place of. */
  private withdrawn = 0;

  constructor(
    private readonly writing: Writing,
    private readonly json: JsonBuffer,
    private readonly repeats: Repeats,
    private readonly explained: ReadonlySet<string> | undefined,
  ) {
    this.isDirect = writing.plan.isDirect;
    this.hasRepeats = repeats.size > 0;
  }

  object(selection: Selection, source: Data, parent: Field | undefined): boolean {
    const { json, writing } = this;
    const fields = admit(writing.plan, selection, source);
    if (!fields)
      return this.fail(parent, `The service gave an object that is no known ${selection.type.name}.`);

    let opener = OPEN;
    for (const field of fields) {
      if (field.isHidden) break;
      json.byte(opener);
      json.label(field.label);
      opener = COMMA;
      if (!field.definition) {
        if (field.name !== '__typename') json.json(writing.introspect(field));
        else json.string(selection.fields ? selection.type.name : (source.__typename as string));
        this.checkLength();
        continue;
      }
      const value = source[this.isDirect ? field.writtenKey : field.joinKey];
      const refusal =
        field.owned && value instanceof RefusedField ? value.error : refusalOf(field, writing.verdicts);
      // Most values are plain, and need no path.
      if (!refusal && field.output.kind === 'builtIn' && json.plain(value)) continue;
      this.path.push(field.responseKey);
      if (refusal) writing.errors.add(refusal, this.path, field);
      const isWritten = refusal ? this.nullAt(json.length, field.output) : this.field(field, value);
      this.path.pop();
      if (!isWritten) return false;
    }
    if (opener === OPEN) json.byte(OPEN);
    json.byte(CLOSE);
    this.checkLength();
    return true;
  }

  private field(field: Field, value: unknown): boolean {
    const { json, withdrawn } = this;
    const repeat = this.hasRepeats && field.selection ? this.repeats.get(value) : undefined;
    if (!repeat) return this.value(field, field.output, value);
    if (repeat.field === field && repeat.withdrawn === withdrawn) {
      json.repeat(repeat.start, repeat.end);
      this.checkLength();
      return true;
    }
    const { list } = this.writing.errors;
    const [start, errorsBefore] = [json.length, list.length];
    const isWritten = this.value(field, field.output, value);
    // Errors are owed at each of its places.
    if (isWritten && list.length === errorsBefore)
      Object.assign(repeat, { field, start, end: json.length, withdrawn: this.withdrawn });
    return isWritten;
  }

  private value(field: Field, output: Output, value: unknown): boolean {
    const start = this.json.length;
    if (value === null) return this.nullAt(start, output) || this.forbiddenNull(field);
    if (value === REFUSED)
      return this.nullAt(start, output) || this.fail(field, GatehouseError.from(NO_SUCH_OBJECT));
    return this.present(field, output, value) || this.nullAt(start, output);
  }

  private nullAt(start: number, { isRequired }: Output): boolean {
    if (isRequired) return false;
    this.withdrawn += this.json.length - start;
    this.json.length = start;
    this.json.label(NULL);
    return true;
  }

  private present(field: Field, { kind, item, enumType }: Output, value: unknown): boolean {
    if (value === undefined) return this.missing(field);
    if (value === DISPUTED) return this.fail(field, `Two services disagree about ${field.name}.`);
    if (item) return Array.isArray(value) ? this.list(field, item, value) : this.misfit(field, 'list');
    if (field.selection) {
      const isObject = typeof value === 'object' && !Array.isArray(value);
      return isObject ? this.object(field.selection, value as Data, field) : this.misfit(field, 'object');
    }
    if (enumType && (typeof value !== 'string' || !enumType.getValue(value))) {
      return this.fail(field, `The service gave a value that is not in the enum ${enumType.name}.`);
    }
    if (this.json.plain(value)) return true;
    if (kind === 'builtIn') return this.misfit(field, 'scalar');
    this.json.json(JSON.stringify(value));
    return true;
  }

  private list(field: Field, output: Output, items: readonly unknown[]): boolean {
    const { path, json } = this;
    const last = path.push(0) - 1;
    let isWritten = true;
    json.byte(OPEN_LIST);
    for (let index = 0, shown = 0; index < items.length && isWritten; index++) {
      if (items[index] === REFUSED) continue;
      path[last] = shown;
      if (shown++ > 0) json.byte(COMMA);
      isWritten = this.value(field, output, items[index]);
    }
    path.pop();
    json.byte(CLOSE_LIST);
    return isWritten;
  }

  private checkLength(): void {
    if (this.json.length + this.withdrawn > this.writing.maxLength) throw new TooLong();
  }

  private forbiddenNull(field: Field): false {
    // A service that fails one field of an entity drops its others too, and its error says why.
    if (this.explained?.has(this.path.slice(0, -1).join('.'))) return false;
    return this.fail(field, `Cannot return null for non-nullable field ${field.name}.`);
  }

  private missing(field: Field): false {
    if (this.explained?.has(this.path.join('.'))) return false;
    return this.fail(field, `The service left ${field.name} out of its answer.`);
  }

  private misfit(field: Field, wanted: string): false {
    return this.fail(field, `The service gave no ${wanted} for ${field.name}.`);
  }

  private fail(field: Field | undefined, cause: GatehouseError | string): false {
    this.writing.errors.add(cause, this.path, field);
    return false;
  }
}

import { JsonBuffer } from '../json/json-buffer.js';
import { CLOSE_LIST, COMMA, OPEN_LIST } from '../json/label.js';
import type { Part } from '../plan/plan.js';
import type { Data } from './fetched.js';
import { keyOf, represent } from './represent.js';

/** The distinct entities in one variable of a request. */
export class Representations {
  size = 0;
  private readonly json = new JsonBuffer();
  private entities: Data[] = [];
  private parts: (readonly Part[])[] = [];
  /** Most entities are told apart by one plain value, and then no text is made for a repeat. */
  private readonly byKey = new Map<unknown, number>();
  private byText: Map<string, number> | undefined;

  /** The list as JSON. All but `size` is let go, or it would be kept for as long as the service takes. */
  finish(): string {
    const { json } = this;
    if (this.size === 0) json.byte(OPEN_LIST);
    json.byte(CLOSE_LIST);
    const text = json.textFrom(0);
    json.release();
    [this.entities, this.parts, this.byText] = [[], [], undefined];
    this.byKey.clear();
    return text;
  }

  /** The object's place in the list. Undefined if it cannot be represented. */
  placeOf(object: Data, parts: readonly Part[]): number | undefined {
    const key = keyOf(object, parts);
    const namesake = key === undefined ? undefined : this.byKey.get(key);
    if (namesake !== undefined && this.isSame(namesake, object, parts)) return namesake;

    const { json, size: place } = this;
    const start = json.length;
    json.byte(place === 0 ? OPEN_LIST : COMMA);
    const isWritten = represent(json, object, parts);
    let known: number | undefined;
    if (isWritten && key !== undefined && namesake === undefined) {
      this.byKey.set(key, place);
    } else if (isWritten) {
      const text = json.textFrom(start + 1);
      known = (this.byText ??= new Map<string, number>()).get(text);
      if (known === undefined) this.byText.set(text, place);
    }
    if (!isWritten || known !== undefined) {
      json.length = start;
      return known;
    }
    this.size = this.entities.push(object);
    this.parts.push(parts);
    return place;
  }

  private isSame(place: number, object: Data, parts: readonly Part[]): boolean {
    const other = this.entities[place] as Data;
    const otherParts = this.parts[place] as readonly Part[];
    if (otherParts.length !== parts.length) return false;
    for (let index = 0; index < parts.length; index++) {
      const { label, isFixed, readFrom } = parts[index] as Part;
      const its = otherParts[index] as Part;
      if (label !== its.label && label.text !== its.label.text) return false;
      if (!isFixed && object[readFrom] !== other[its.readFrom]) return false;
    }
    return true;
  }
}

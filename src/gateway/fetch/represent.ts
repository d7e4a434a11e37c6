import type { JsonBuffer } from '../json/json-buffer.js';
import { CLOSE, CLOSE_LIST, COMMA, OPEN, OPEN_LIST } from '../json/label.js';
import type { Part, Requirement } from '../plan/plan.js';
import { DISPUTED, isAbsent, type Data } from './fetched.js';

/** Writes the JSON that tells a service which entity is meant. False if a value for it never came, or is of the wrong kind. */
export function represent(json: JsonBuffer, object: Data, parts: readonly Part[]): boolean {
  if (parts.length === 0) json.byte(OPEN);
  for (const { label, readFrom, isFixed, isBuiltIn, below } of parts) {
    json.label(label);
    if (isFixed) continue;
    const held = object[readFrom];
    if (isBuiltIn && typeof held === 'object' && held !== null) return false;
    if (!representValue(json, held, below)) return false;
  }
  json.byte(CLOSE);
  return true;
}

function representValue(json: JsonBuffer, value: unknown, below: Requirement | undefined): boolean {
  if (isAbsent(value) || value === DISPUTED) return false;
  if (!below || value === null) {
    if (!json.plain(value)) json.json(JSON.stringify(value));
    return true;
  }
  if (!Array.isArray(value))
    return typeof value === 'object' && represent(json, value as Data, below((value as Data).__typename));
  json.byte(OPEN_LIST);
  for (let index = 0; index < value.length; index++) {
    if (index > 0) json.byte(COMMA);
    if (!representValue(json, value[index], below)) return false;
  }
  json.byte(CLOSE_LIST);
  return true;
}

/** Such an object is not asked about: it has no identity, and could fail the whole batch. */
export function hasNullKey(object: Data, parts: readonly Part[]): boolean {
  let hasKey = false;
  for (const { isKey, readFrom } of parts) {
    if (!isKey) continue;
    if (object[readFrom] !== null) return false;
    hasKey = true;
  }
  return hasKey;
}

/** The value of its key, or of the first part of it, if all that it is represented by is plain. */
export function keyOf(object: Data, parts: readonly Part[]): unknown {
  let key: unknown;
  for (const { isFixed, readFrom, isKey } of parts) {
    if (isFixed) continue;
    const value = object[readFrom];
    if (typeof value === 'object' && value !== null) return undefined;
    if (isKey) key ??= value;
  }
  return key;
}

import { test, expect } from '@jest/globals';
import fc from 'fast-check';
import { JsonBuffer } from '../../src/gateway/json/json-buffer.js';
import { JsonCursor } from '../../src/gateway/json/json-cursor.js';
import { labelOf } from '../../src/gateway/json/label.js';
import { Splices } from '../../src/gateway/json/splices.js';
import { SEED } from '../support/random-graph.js';

const check = (property: fc.IRawProperty<unknown>, numRuns = 2000) =>
  void fc.assert(property, { seed: SEED, numRuns });
const textOf = (units: string[], maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });
const LETTERS = [...'aaab \x7fé中😀'];
const AWKWARD = ['"', '\\', '\n', '\x1f', '\\"', '\\\\', '\\n', '\\u00e9', '\\u00g', '\\x'];

function isJson(text: string) {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

test('the cursor steps over just the strings and numbers that JSON.parse reads', () => {
  const strings = fc
    .tuple(textOf(LETTERS, 9), textOf(AWKWARD, 2), textOf(LETTERS, 9), fc.constantFrom('"', '"', ''))
    .map((parts) => `"${parts.join('')}`);
  check(
    fc.property(fc.oneof(strings, textOf([...'-+.eE019'], 5)), (text) => {
      const cursor = new JsonCursor(Buffer.from(text));
      expect(cursor.plain() && cursor.at === cursor.bytes.length).toBe(isJson(text));
    }),
  );
});

test('a label matches its own bytes and no others', () => {
  check(
    fc.property(textOf(LETTERS, 20, 4), fc.nat(), (text, place) => {
      const [label, bytes] = [labelOf(text), Buffer.from(text)];
      const matches = (given: Buffer) => new JsonCursor(given).label(label);
      expect([matches(bytes), matches(bytes.subarray(0, -1))]).toEqual([true, false]);
      bytes[place % bytes.length] ^= 1;
      expect(matches(bytes)).toBe(false);
    }),
  );
});

test('the buffer writes what JSON.stringify does', () => {
  const values = fc.oneof(
    textOf([...LETTERS, ...AWKWARD, '\ud800'], 70),
    textOf([...'a/~'], 70),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.boolean(),
  );
  check(
    fc.property(textOf(LETTERS, 20, 4), values, (label, value) => {
      const buffer = new JsonBuffer();
      buffer.label(labelOf(label));
      buffer.plain(value);
      expect(buffer.toBuffer().toString()).toBe(label + JSON.stringify(value));
      buffer.release();
    }),
  );
});

test.each([
  [8, 1000],
  [3000, 5],
])('up to %i splices give the text that joining its parts does', (maxLength, runs) => {
  const part = fc.record({ kept: textOf(LETTERS, 12), cut: textOf(LETTERS, 4), put: textOf(['x'], 9) });
  check(
    fc.property(
      fc.array(part, { minLength: maxLength >> 1, maxLength }),
      textOf(LETTERS, 4),
      (parts, tail) => {
        const splices = new Splices();
        let at = 0;
        for (const { kept, cut, put } of parts)
          splices.add((at += Buffer.byteLength(kept)), (at += Buffer.byteLength(cut)), put);
        const body = Buffer.from(parts.map(({ kept, cut }) => kept + cut).join('') + tail);
        expect(splices.applyTo(body).toString()).toBe(
          parts.map(({ kept, put }) => kept + put).join('') + tail,
        );
      },
    ),
    runs,
  );
});

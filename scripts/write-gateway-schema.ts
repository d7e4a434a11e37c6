import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { configKeys } from '../src/gateway/config-keys.js';

type Json = z.core.JSONSchema.BaseSchema;

const VARIABLE: Json = { type: 'string', pattern: String.raw`\$\{\w+` };
const TEXTS: Json = { type: ['string', 'array'], items: { type: 'string' } } as Json;

/** Most values are read by code that JSON Schema cannot express. What each says of a wrong value describes it. */
function describeValue(type: z.ZodType): Json {
  const { error } = type.safeParse('(\n)');
  const complaint = (error ?? type.safeParse(0).error)?.issues[0]?.message ?? '';
  const expected = /^must be (.*)/.exec(complaint)?.[1];
  if (!expected) return {};
  return { description: `${expected.replace(/^./, (first) => first.toUpperCase())}.`, ...shapeOf(expected) };
}

function shapeOf(expected: string): Json {
  const choices = /^one of ([\w.-]+(?:, [\w.-]+)*)$/.exec(expected)?.[1];
  if (choices) return { anyOf: [{ enum: choices.split(', ') }, VARIABLE] };
  if (expected === '"on" or "off"')
    return { anyOf: [{ type: 'boolean' }, { enum: ['on', 'off', 'yes', 'no'] }, VARIABLE] };
  const [, min, max] = /^a whole number from (\d+) to (\d+)$/.exec(expected) ?? [];
  if (min) return { anyOf: [{ type: 'integer', minimum: Number(min), maximum: Number(max) }, VARIABLE] };
  return expected.startsWith('a comma-separated list') ? TEXTS : {};
}

/** A key with nothing under it may count as not written. */
function allowEmpty(type: z.ZodType, json: Json): void {
  if ((json.type !== 'object' && json.type !== 'array') || !type.safeParse(null).success) return;
  Object.assign(json, { type: [json.type, 'null'] });
}

const schema = z.toJSONSchema(configKeys, {
  target: 'draft-7',
  io: 'input',
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }) {
    const type = zodSchema as z.ZodType;
    const isDescribed = ['type', 'anyOf', 'description', '$ref'].some((key) => key in jsonSchema);
    if (!isDescribed) Object.assign(jsonSchema, describeValue(type));
    allowEmpty(type, jsonSchema);
    if (!(type instanceof z.ZodObject)) return;
    const keys = Object.entries<z.ZodType>(type.shape);
    jsonSchema.required = keys.flatMap(([key, value]) => (value.safeParse(undefined).success ? [] : key));
    if (jsonSchema.required.length === 0) delete jsonSchema.required;
    // Editors and validators that do not expand a YAML merge see its key.
    jsonSchema.patternProperties = { '^<<$': {} };
  },
});

const heading = {
  title: "Gatehouse's gateway file",
  $comment: 'Generated from src/gateway/config-keys.ts by `npm run generate`. Do not edit.',
};
writeFileSync('gateway.schema.json', `${JSON.stringify({ ...heading, ...schema }, null, 2)}\n`);

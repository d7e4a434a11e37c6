import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { assertObjectType, buildSchema, execute, parse, responsePathAsArray, validate } from 'graphql';
import { collectQuery } from '../../src/graphql/execute/collect-query.js';
import { executeLocally } from '../../src/graphql/execute/execute-locally.js';
import { choose, picks, SEED, type Pick } from '../support/random-graph.js';

const schema = buildSchema(`
  enum Hue { RED }
  union Any = Query
  type Query {
    int(add: Int = 1): Int  sureInt(add: Int = 1): Int!  hue: Hue  ints: [Int]  sureInts: [Int!]!
    one: Query  sureOne: Query!  many: [Query]  sureMany: [Query!]  any: Any
  }`);
const LEAVES = ['int', 'int(add: $add)', 'sureInt(add: 2)', 'hue', 'ints', 'sureInts', '__typename'];
const BRANCHES = ['one', 'sureOne', 'many', 'sureMany'];

function selections(pick: Pick, depth: number): string {
  const one = () => {
    if (depth > 0 && pick(6) === 0) return `... on Query ${selections(pick, depth - 1)}`;
    const alias = choose(pick, ['', '', 'constructor: ', `a${pick(9)}: `]);
    if (depth === 0 || pick(2)) return alias + choose(pick, LEAVES);
    return `${alias}${choose(pick, BRANCHES)} ${selections(pick, depth - 1)}`;
  };
  return `{ ${Array.from({ length: 1 + pick(3) }, one).join(' ')} }`;
}

/** Data that is the same for each path, with now and then a fault, and with promises if `isLate`. */
function rootValue(salt: number, isLate: boolean, calls: string[]) {
  const hash = (text: string) =>
    [...text].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 9973, salt);
  const spoil = (at: string, good: unknown) => {
    const value = [null, new Error(at), 'odd'][hash(at) % 25];
    const given = value === undefined ? good : value;
    return isLate && hash(at) % 2 ? Promise.resolve(given) : given;
  };
  const resolve = ({ add = 0 }, _context, { fieldName, path, parentType, returnType }) => {
    const at = responsePathAsArray(path).join();
    calls.push(`${at} ${parentType}.${fieldName}(${add}): ${returnType}`);
    if (hash(at) % 29 === 0) throw new Error(`thrown at ${at}`);
    const item = fieldName === 'hue' ? 'RED' : /int/i.test(fieldName) ? hash(at) + add : root;
    // graphql-js leaves a rejection unheard if one item fails at once while another is under way.
    const items = ['a', 'bb'].map((end) =>
      isLate ? Promise.resolve(spoil(at + end, item)) : spoil(at + end, item),
    );
    return spoil(at, /s$|many/i.test(fieldName) ? items : item);
  };
  const root = Object.fromEntries(
    Object.keys(schema.getQueryType()!.getFields()).map((name) => [name, resolve]),
  );
  return root;
}

const cases = picks.map((pick) => ({
  source: `query ($add: Int = 5) { first: int(add: $add) ...F } fragment F on Query ${selections(pick, 3)}`,
  variableValues: choose(pick, [{}, { add: 7 }, { add: null }]),
  salt: pick(9973),
}));

test.each([false, true])('a collected query runs as in graphql-js (with promises: %s)', async (isLate) => {
  let messages = '';
  const property = fc.asyncProperty(cases, async ({ source, variableValues, salt }) => {
    const document = parse(source);
    fc.pre(validate(schema, document).length === 0 && !!collectQuery(schema, document));
    const run = async (executor: typeof execute) => {
      const calls: string[] = [];
      const result = await executor({
        schema,
        document,
        variableValues,
        rootValue: rootValue(salt, isLate, calls),
      });
      return {
        data: JSON.stringify(result.data),
        errors: result.errors?.map((error) => error.toJSON()),
        calls,
      };
    };
    const [actual, expected] = [await run(executeLocally), await run(execute)];
    messages += JSON.stringify(expected.errors);
    // Which of several errors below one null comes first is a matter of timing.
    if (isLate) expect([actual.data, !actual.errors]).toEqual([expected.data, !expected.errors]);
    else expect(actual).toEqual(expected);
  });
  await fc.assert(property, { seed: SEED, numRuns: 400, includeErrorInReport: true, endOnFailure: true });
  for (const sign of ['thrown at', 'non-nullable field', 'Expected Iterable', 'cannot represent'])
    expect(messages).toContain(sign);
});

test.each([
  ['query ($on: Boolean = false) { int @include(if: $on) hue }', {}],
  ['{ __proto__: int }', {}],
  ['{ any { __typename } }', {}],
  ['{ __schema { queryType { name } } }', {}],
  ['query A { int } query B { hue }', { operationName: 'B' }],
  ['query A { int }', { operationName: 'B' }],
  ['query ($add: Int!) { int(add: $add) }', { variableValues: { add: 'x' } }],
])('%s with %j is answered as graphql-js does', async (source, more) => {
  const rootValue = { int: 1, hue: 'RED', any: { __typename: 'Query' } };
  const args = { schema, document: parse(source), rootValue, ...more };
  expect(JSON.stringify(await executeLocally(args))).toBe(JSON.stringify(await execute(args)));
});

test('an error below a null that is already given is left out', async () => {
  const turn = () => new Promise(setImmediate);
  const rootValue = {
    one: { int: () => turn().then(() => new Error('late')), sureInt: () => Promise.resolve(null) },
    hue: () =>
      turn()
        .then(turn)
        .then(() => 'RED'),
  };
  const { data, errors } = await executeLocally({
    schema,
    document: parse('{ one { int sureInt } hue }'),
    rootValue,
  });
  expect([data, errors!.map(({ path }) => path)]).toEqual([{ one: null, hue: 'RED' }, [['one', 'sureInt']]]);
});

test('an item that fails after its list has leaves no rejection unheard', async () => {
  const rootValue = { sureMany: [Promise.resolve(null), null] };
  const result = await executeLocally({ schema, document: parse('{ sureMany { int } }'), rootValue });
  await new Promise(setImmediate);
  expect(result).toMatchObject({ data: { sureMany: null }, errors: [{ path: ['sureMany', 1] }] });
});

test.each(['fieldNodes', 'fragments', 'variableValues'])(
  'a cache that a resolver keeps by info.%s lasts for one execution',
  async (key) => {
    const cache = new WeakMap();
    let loads = 0;
    const int = (_args, _context, info) =>
      cache.get(info[key]) ?? cache.set(info[key], ++loads).get(info[key]);
    const args = { schema, document: parse('{ many { int } }'), rootValue: { many: [{ int }, { int }] } };
    for (const int of [1, 2])
      expect(await executeLocally(args)).toEqual({ data: { many: [{ int }, { int }] } });
  },
);

test('one document is collected for each schema, whose isTypeOf is asked', async () => {
  const document = parse('{ one { int } }');
  const strict = buildSchema('type Query { int: Int  one: Query }');
  assertObjectType(strict.getQueryType()).isTypeOf = () => false;
  const rootValue = { one: { int: 1 } };
  expect(await executeLocally({ schema, document, rootValue })).toEqual({ data: rootValue });
  expect((await executeLocally({ schema: strict, document, rootValue })).data).toEqual({ one: null });
});

test('a mutation runs on its own root, a field at a time', async () => {
  const mutable = buildSchema('type Query { next: Int }  type Mutation { next: Int }');
  let count = 0;
  const next = async () => {
    const seen = count;
    await new Promise(setImmediate);
    return (count = seen + 1);
  };
  const document = parse('mutation { a: next b: next }');
  expect(await executeLocally({ schema: mutable, document, rootValue: { next } })).toEqual({
    data: { a: 1, b: 2 },
  });
});

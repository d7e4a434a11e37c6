import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { introspectionFromSchema, print } from 'graphql';
import { compileRules } from '../../src/access/compile-rules.js';
import { DEFAULT_ROLES, DEFAULT_TEAM_ROLES, Ladder } from '../../src/access/ladder.js';
import { composeSubgraphs } from '../../src/gateway/compose/compose-subgraphs.js';
import { readSubgraph } from '../../src/gateway/compose/read-subgraph.js';
import { composeSettingAside } from '../../src/gateway/compose/set-aside.js';
import { Supergraph } from '../../src/gateway/compose/supergraph.js';

const POLICY = { roles: new Ladder(DEFAULT_ROLES), teamRoles: new Ladder(DEFAULT_TEAM_ROLES) };

const BASE = `
  "The root" type Query { book(id: ID!, order: Order = UP, filter: Filter = { years: [1] }): Book }
  "A book" type Book implements Node { id: ID! "Its name" title: String @auth ownerId: ID }
  interface Node { id: ID! }
  enum Order { UP "Last first" DOWN }
  input Filter { years: [Int!] = 3, order: Order, extra: Json }
  scalar Json`;

/** Each can be added to the base, and to any of the others. */
const SOUND = [
  'type Mutation { rename(id: ID!, to: String = "a\\"b"): Book @hasRole(role: "ADMIN"), again: Query }',
  'type Subscription { added(filter: Filter): Book }',
  'union Found = Book | Shelf type Shelf @ownedBy(user: "ownerId") { ownerId: ID, found: [Found!]! }',
  'interface Named implements Node @auth { id: ID! } type Pen implements Named & Node { id: ID! }',
  'interface Box { item(n: Int = 1): Node } type Crate implements Box { item(n: Int = 2, m: ID): Book! }',
  'interface Unused { a: Int @deprecated }',
  'enum Old { A @deprecated B @deprecated(reason: "no") } type Older { a(b: Old = A @deprecated): Old }',
  'input Choice @oneOf { order: Order, filter: Filter } type Chooser { choose(choice: Choice): Int }',
  'input Tree { children: [Tree!], size: Float = 1, big: Json = { n: 12345678901234567890 }, id: ID = 7 }',
  'scalar Url @specifiedBy(url: "https://example.com/url") type Page { url: Url }',
  'directive @sorted(by: Order = UP) repeatable on FIELD | OBJECT',
  'type lower_case { _private: Int, a__b(constructor: Int = null): Int }',
];

/** Some are faults, and some the composer changes or takes for Federation's own. */
const DOUBTFUL = [
  'type Book { id: ID! }',
  'extend type Book { pages: Int }',
  'type X',
  'enum X',
  'union X',
  'type X { a: Int, a: Int }',
  'type X { a(b: Int, b: Int): Int }',
  'enum X { A A }',
  'input X { a: Int, a: Int }',
  'type X { a: Missing }',
  'type X { a: Account }',
  'union X = Account',
  'type X { a: Filter }',
  'type X { a(b: Book): Int }',
  'type X { __a: Int }',
  'type __Type { a: Int }',
  'type X implements Node { a: Int }',
  'type X implements Node & Node { id: ID! }',
  'union X = Node',
  'input X { x: X! }',
  'type X { a(b: Int! @deprecated): Int }',
  'type X { a: Int @deprecated @deprecated }',
  'type X { a: Int @deprecated(why: "a") }',
  'type X { a: Int @deprecated(reason: "a", reason: "b") }',
  'type X { a: Int @deprecated(reason: null) }',
  'type X { a: Int @unknown }',
  'type X { a: Int, b: Int @inaccessible }',
  'type X @oneOf { a: Int }',
  'input X @oneOf { a: Int! }',
  'directive @x(a: Book) on OBJECT',
  'directive @x(a: Filter = 1) on FIELD',
  'directive @Book on FIELD',
  'type X { a: Int, join__b: Missing, _service: Filter }',
  'type X { a: Int, _service: Filter }',
  ...['Int = "a"', 'Int! = null', 'Order = LEFT', 'Order = "UP"', '[Order] = [1]', 'Filter = 1']
    .concat(['Filter = { no: 1 }', 'Filter = { order: UP, order: UP }', 'Json = [{ a: 1, a: 1 }]'])
    .map((argument) => `type X { a(b: ${argument}): Int }`),
  ...['_Any', '_Service', '_FieldSet', 'join__Graph', 'link', 'key', 'tag', 'oneOf', 'String'].map(
    (name) => `type ${name} { a: Int } type X { a: ${name} }`,
  ),
];

const NEIGHBOURS = {
  accounts: `extend schema @link(url: "https://specs.apollo.dev/federation/v2.7", import: ["@key"])
    type Query { me: Account } type Account @key(fields: "id") { id: ID!, data: Json } scalar Json`,
  'z-weather': 'type Query { sky: Sky } type Sky { colour: Colour } enum Colour { BLUE } scalar Json',
};

function subgraphsOf(sdl: string, neighbours: string[] = []) {
  return [['shop', sdl], ...Object.entries(NEIGHBOURS).filter(([name]) => neighbours.includes(name))].map(
    ([name, sdl]) => readSubgraph(name, { sdl, source: 'file' }),
  );
}

function inFull(sdl: string, neighbours?: string[]) {
  const subgraphs = subgraphsOf(sdl, neighbours);
  return new Supergraph(
    composeSubgraphs(subgraphs),
    subgraphs.map(({ dialect }) => dialect),
  );
}

/** Without the order of the types. That of the object types shows in the rules. */
function viewOf(supergraph: Supergraph, sdl: string) {
  const { types, ...api } = introspectionFromSchema(supergraph.api).__schema;
  return {
    // The composer writes every description as a block.
    document: supergraph.document.definitions
      .map((node) => print(node).replace(/"""\s*([^]*?)\s*"""/g, '"$1"'))
      .sort(),
    api: { ...api, types: Object.fromEntries(types.map((type) => [type.name, type])) },
    rules: [...compileRules(supergraph.full, subgraphsOf(sdl)[0].guards, POLICY, 'authenticated')],
  };
}

function expectTheSame(sdl: string, neighbours?: string[]) {
  const shortcut = composeSettingAside(subgraphsOf(sdl, neighbours));
  expect(shortcut && viewOf(shortcut, sdl)).toEqual(viewOf(inFull(sdl, neighbours), sdl));
}

describe("setting a plain service's types aside", () => {
  test('gives the supergraph, the API and the rules of a full composition', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(SOUND), fc.subarray(Object.keys(NEIGHBOURS)), (parts, neighbours) =>
        expectTheSame([...parts, BASE].join('\n'), neighbours),
      ),
      { seed: 1, numRuns: 10, examples: [[SOUND, Object.keys(NEIGHBOURS)]] },
    );
  });

  test.each([
    ['have other names', `schema { query: Root } ${BASE.replace('Query', 'Root')}`],
    ['implement an interface', BASE.replace('Query {', 'Query implements Node { id: ID!')],
    [
      'have the fields of a subgraph',
      `${BASE.replace('Query {', 'Query { _entities(of: [_Any!]!): [_Entity]!')} scalar _Any union _Entity = Book`,
    ],
    ['are in a union', `${BASE} union Any = Query | Book`],
  ])('does so for root types that %s', (_what, sdl) => expectTheSame(sdl, ['accounts']));

  test.each(DOUBTFUL)('leaves to a full composition: %s', (part) => {
    expect(composeSettingAside(subgraphsOf(`${BASE} ${part}`, ['accounts']))).toBeUndefined();
  });

  test('leaves to it a type that two services have', () => {
    const sdl = `${BASE} enum Colour { BLUE }`;
    expect(composeSettingAside(subgraphsOf(sdl, ['z-weather']))).toBeUndefined();
  });
});

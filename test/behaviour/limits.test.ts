import { once } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import WebSocket from 'ws';
import { Me } from '../generated/operations.js';
import { onCleanup } from '../support/cleanup.js';
import { Client, tally } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { startServer } from '../support/server.js';
import { openSocket } from '../support/socket.js';

const server = await startServer();
const ada = await server.signUp({ teamName: 'Engines' });
const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join(' ');
const circle = (rounds: number, page: string) =>
  `me { ${repeat(rounds, () => `memberships { team { members(first: ${page}) { nodes { user {`)} id ${'} '.repeat(5 * rounds)} }`;

describe('LIMIT_EXCEEDED', () => {
  test.each([
    ['length', `{ me { id } } #${'x'.repeat(200_000)}`, /characters long/],
    ['tokens', `{ me { id ${'@a '.repeat(6000)} } }`, /tokens/],
    ['depth', `{ ${circle(4, '1')} }`, /fields deep/],
    // Once it is compiled, the parser may have the stack for this.
    ['nesting beyond the parser', `{ user(id: ${'['.repeat(4900)}${']'.repeat(4900)}) { id } }`, /nested/],
    ['aliases', `{ ${repeat(201, (index) => `a${index}: __typename`)} }`, /aliases/],
    ['one field over and over', `{ me { ${'id '.repeat(3000)} } }`, /same field/],
    [
      'fragments that double',
      `{ ...F0 } ${repeat(40, (index) => `fragment F${index} on Query { a { ...F${index + 1} } ...F${index + 1} }`)}`,
      /selections|deep|same field/,
    ],
    ['an unused fragment', `{ __typename } fragment F on User { ${'id '.repeat(3000)} }`, /same field/],
    ['lines', `${'\n'.repeat(5000)}{ me { id } }`, /lines/],
    ['the length of an alias', `{ ${'a'.repeat(129)}: __typename }`, /alias may be/],
    ['arguments', `{ me(${'a: 1 '.repeat(101)}) { id } }`, /arguments/],
    [
      'introspection over and over',
      getIntrospectionQuery().replace(
        /__schema \{/,
        `${repeat(9, (index) => `s${index}: __schema { types { ...FullType } }`)} $&`,
      ),
      /schema too many/,
    ],
    [
      'fragments that double under one name',
      `{ me { ...F0 } } ${repeat(9, (index) => `fragment F${index} on User { ${repeat(4, () => `memberships { user { ...F${index + 1} } }`)} }`)}`,
      /smaller pages/,
    ],
    ['cost', `{ ${circle(3, '100')} }`, /smaller pages/],
    [
      'cost by a default',
      `query ($constructor: Int = 100) { ${circle(3, '$constructor')} }`,
      /smaller pages/,
    ],
    ['a deep value', `{ user(id: ${'['.repeat(100)}${']'.repeat(100)}) { id } }`, /nested/],
  ])('for %s, by POST and on a socket', async (_, query, message) => {
    expect(await ada.send(query)).toEqual({
      errors: [{ message: expect.stringMatching(message), extensions: { code: 'LIMIT_EXCEEDED' } }],
    });
    expect(await openSocket(ada).subscribe(query).ended).toBe('LIMIT_EXCEEDED');
  });

  test('for a cost or a depth that comes by variable, also by GET', async () => {
    const query = `query ($n: Int) { ${circle(3, '$n')} }`;
    expect([await ada.code(query, { n: 2 }), await ada.code(query, { n: 100 })]).toEqual([
      'OK',
      'LIMIT_EXCEEDED',
    ]);
    expect(await ada.code(query, { n: JSON.parse(`${'['.repeat(100)}${']'.repeat(100)}`) })).toBe(
      'LIMIT_EXCEEDED',
    );
    const response = await fetch(
      `${ada.endpoint}?${new URLSearchParams({ query, variables: '{"n":100}' })}`,
      { headers: { accept: 'application/graphql-response+json' } },
    );
    expect([response.status, (await response.json()).errors[0].extensions.code]).toEqual([
      400,
      'LIMIT_EXCEEDED',
    ]);
  });
});

test('what real clients send passes, and a circular fragment is only invalid', async () => {
  const colocated = `{ me { ${repeat(150, (index) => `...F${index}`)} } } ${repeat(150, (index) => `fragment F${index} on User { id __typename name }`)}`;
  const widest =
    '{ users(first: 100) { nodes { id memberships { team { members(first: 100) { nodes { role user { id name email } } } } } } } }';
  const admin = await server.signUpAs('ADMIN');
  const shared = `{ me { ${repeat(15, (index) => `...P${index}`)} } } ${repeat(15, (index) => `fragment P${index} on User { id ${repeat(7, (inner) => `...S${inner}`)} }`)} ${repeat(7, (index) => `fragment S${index} on User { id __typename }`)}`;
  for (const query of [getIntrospectionQuery({ descriptions: true }), colocated, shared, widest])
    expect(await admin.code(query)).toBe('OK');
  expect(await ada.code('{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }')).toBe(
    'GRAPHQL_VALIDATION_FAILED',
  );
});

test('lists that turn out longer than the estimate end in LIMIT_EXCEEDED', async () => {
  const collector = await server.signUp();
  await collector.run(`mutation { ${repeat(10, (index) => `t${index}: createTeam(name: "Team") { id }`)} }`);
  const nested = (levels: number) =>
    `{ me { ${'memberships { user { '.repeat(levels)} id ${'} } '.repeat(levels)} } }`;
  expect([await collector.code(nested(3)), await collector.code(nested(7))]).toEqual([
    'OK',
    'LIMIT_EXCEEDED',
  ]);
});

test('_entities shares one budget over its aliases, and lists only so many refusals', async () => {
  const subgraph = new Client(`${server.url}/auth/graphql`);
  const keys = Array(2000).fill({ __typename: 'User', id: ada.id });
  const ask = (fields: string) => subgraph.send(`query ($keys: [_Any!]!) { ${fields} }`, { keys });
  const wide = await ask(
    `_entities(representations: $keys) { ... on User { ${repeat(100, (index) => `n${index}: name`)} } }`,
  );
  const many = await ask(
    repeat(
      10,
      (index) =>
        `e${index}: _entities(representations: $keys) { ${repeat(10, (inner) => `t${inner}: __typename`)} }`,
    ),
  );
  expect([wide, many].map(({ errors }) => errors?.[0].extensions.code)).toEqual([
    'LIMIT_EXCEEDED',
    'LIMIT_EXCEEDED',
  ]);

  const { data, errors = [] } = await ask('_entities(representations: $keys) { ... on User { name email } }');
  expect(data._entities).toEqual(Array(2000).fill({ name: null, email: null }));
  expect(tally(errors.map(({ extensions }) => extensions.code))).toEqual({
    UNAUTHENTICATED: 2500,
    LIMIT_EXCEEDED: 1,
  });
});

test('a socket that does not read its answers is not read from either', async () => {
  const socket = new WebSocket(ada.endpoint.replace('http', 'ws'), 'graphql-transport-ws');
  onCleanup(() => socket.terminate());
  await once(socket, 'open');
  socket.pause();
  socket.send(JSON.stringify({ type: 'connection_init' }));
  const ping = JSON.stringify({ type: 'ping', payload: { filler: 'x'.repeat(1_000_000) } });
  for (let count = 0; count < 80; count++) socket.send(ping);
  for (let turn = 0; turn < 100; turn++) await ada.run(Me);
  expect(socket.bufferedAmount).toBeGreaterThan(20_000_000);

  let answers = 0;
  socket.on('message', () => answers++).resume();
  await eventually(() => expect(answers).toBe(81));
});

test('a batch runs in order, each operation judged anew, up to twenty', async () => {
  const { token, id } = await server.signUp();
  const batch = async (queries: string[]) => {
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
    return (
      await fetch(ada.endpoint, {
        method: 'POST',
        headers,
        body: JSON.stringify(queries.map((query) => ({ query }))),
      })
    ).json();
  };
  expect(await batch(Array(21).fill('mutation { logout }'))).toMatchObject({
    errors: [{ extensions: { code: 'LIMIT_EXCEEDED' } }],
  });
  expect(await batch(['{ me { id } }', 'mutation { logout }', '{ me { id } }'])).toMatchObject([
    { data: { me: { id } } },
    { data: { logout: true } },
    { errors: [{ extensions: { code: 'SESSION_EXPIRED' } }] },
  ]);
});

test('every text argument refuses 100,000 characters by a coded error', async () => {
  const { __schema } = await ada.run(getIntrospectionQuery());
  const types = new Map(__schema.types.map((type: { name: string }) => [type.name, type]));
  const owner = await server.signUpAs('ADMIN');
  await owner.switchTeam((await owner.run('mutation { createTeam(name: "Engines") { id } }')).createTeam.id);
  const long = JSON.stringify('x'.repeat(100_000));
  const ordinary: Record<string, string> = {
    teamId: `"${owner.teamId}"`,
    id: `"${ada.id}"`,
    userId: `"${ada.id}"`,
    email: '"someone@example.com"',
    role: '"VIEWER"',
    password: '"plum orbit 4747"',
  };

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the result of introspection
  type Introspected = any;
  const named = (type: Introspected): Introspected =>
    type.ofType ? named(type.ofType) : types.get(type.name);
  /** Argument lists in each of which one text is too long. */
  const variants = (args: Introspected[]): string[] =>
    args.flatMap((wrong) => {
      const { name, inputFields } = named(wrong.type);
      const values = inputFields
        ? variants(inputFields).map((fields) => `{ ${fields} }`)
        : name === 'String'
          ? [long]
          : [];
      const others = args.filter(
        (arg) =>
          arg !== wrong &&
          (arg.type.kind === 'NON_NULL' || (arg.name === 'email' && wrong.name !== 'username')),
      );
      return values.map((value) =>
        [
          ...others.map((arg) => `${arg.name}: ${ordinary[arg.name] ?? '"x"'}`),
          `${wrong.name}: ${value}`,
        ].join(' '),
      );
    });

  const outcomes = [];
  for (const root of ['Query', 'Mutation']) {
    for (const { name, args, type } of (types.get(root) as Introspected).fields) {
      // logout answers false to a token that names nothing, but would end this session too.
      for (const written of name === 'logout' ? [] : variants(args)) {
        const code = await owner.code(
          `${root.toLowerCase()} { ${name}(${written}) ${named(type).kind === 'SCALAR' ? '' : '{ __typename }'} }`,
        );
        outcomes.push(`${name}(${written.replace(long, 'LONG')}) ${code}`);
      }
    }
  }
  expect(outcomes.length).toBeGreaterThan(50);
  expect(
    outcomes.filter(
      (outcome) => !/ (BAD_USER_INPUT|INVALID_TOKEN|INVALID_CODE|WEAK_PASSWORD)$/.test(outcome),
    ),
  ).toEqual([]);
});

test('introspection can be turned off', async () => {
  const quiet = await startServer({ introspection: false }, server.stores);
  const query = '{ __schema { types { name } } }';
  expect([await quiet.guest.code(query), await openSocket(quiet.guest).subscribe(query).ended]).toEqual([
    'GRAPHQL_VALIDATION_FAILED',
    'GRAPHQL_VALIDATION_FAILED',
  ]);
  expect(await quiet.guest.withToken(ada.token).code(Me)).toBe('OK');
});

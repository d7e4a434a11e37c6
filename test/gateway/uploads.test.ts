import { createHash, randomBytes } from 'node:crypto';
import { afterEach, describe, expect, test } from '@jest/globals';
import express from 'express';
import { Client } from '../support/client.js';
import { eventually } from '../support/clock.js';
import { cookieHeaders } from '../support/cookie-headers.js';
import { entry, errorsOf, startGateway } from '../support/gateway.js';
import { plain } from '../support/graphql-service.js';
import { serveOnLoopback } from '../support/loopback.js';
import { beginUpload, END, part, upload } from '../support/upload.js';
import { startYoga } from '../support/yoga-service.js';

const METRICS_TOKEN = 'm'.repeat(32);
const LIMIT = 1024 * 1024;
const SAVE = 'mutation ($file: File!) { save(file: $file) }';
const describeFile = async (file: File) =>
  `${file.name} ${file.type} ${createHash('md5')
    .update(Buffer.from(await file.arrayBuffer()))
    .digest('hex')}`;
const save = (_, { file }) => describeFile(file);
const docs = await startYoga(
  'docs',
  plain(
    `scalar File
    input Post { author: ID  cover: File  pages: [File!]! }
    type Doc { id: ID!  ownerId: ID! }
    type Query { doc(id: ID!): Doc  byKey(key: File!): Doc  preview(file: File): String }
    type Mutation {
      save(file: File!): String  open(file: File!): String  restricted(file: File!): String
      replace(id: ID!, file: File!): String  publish(post: Post!): [String]  remove(key: File!): Int
    }`,
    {
      Query: { doc: (_, { id }) => ({ id, ownerId: id }) },
      Mutation: {
        ...{ save, open: save, replace: save },
        publish: (_, { post }) => [post.author, ...[post.cover, ...post.pages].map(describeFile)],
      },
    },
  ),
);
const photos = await startYoga(
  'photos',
  plain('scalar File  type Query { count: Int }  type Mutation { photo(file: File!): String }', {
    Mutation: { photo: save },
  }),
);
const server = await startGateway(
  [],
  {
    services: [entry(docs), entry(photos, { timeout: '500ms' })],
    maxUploadSize: '1MB',
    identityHeaders: { 'x-user-id': 'user.id' },
    badToken: 'refuse',
    rules: {
      Doc: '@ownedBy(user: "ownerId")',
      'Mutation.open': '@public',
      'Mutation.restricted': '@hasRole(role: "ADMIN")',
      'Mutation.replace': '@mustOwn(arg: "id", type: "Doc", via: "doc")',
      'Mutation.remove': '@mustOwn(arg: "key", type: "Doc", via: "byKey")',
      'Mutation.publish': '@fromCaller(arg: "post.author", value: "user.id")',
    },
  },
  { metricsToken: METRICS_TOKEN },
);
const ada = await server.signUp();
const [a, b] = ['a', 'b'].map((name) => new File([randomBytes(200_000)], name, { type: 'image/png' }));
const [ofA, ofB] = [await describeFile(a), await describeFile(b)];
const fields = (query = SAVE, map = '{"0":["variables.file"]}') =>
  part('operations', JSON.stringify({ query, variables: { file: null } })) + part('map', map);
const file = (content: string, name = '"a"') => part('0', content, `; filename=${name}`);

/** Has the service take the body and never answer. */
function record(service = docs) {
  const seen = { text: '', isWhole: false, isClosed: false };
  service.intercept = ({ req }) =>
    req
      .on('data', (chunk) => (seen.text += chunk))
      .on('end', () => (seen.isWhole = true))
      .socket.on('close', () => (seen.isClosed = true));
  return seen;
}

afterEach(() => {
  for (const service of [docs, photos]) Object.assign(service, { intercept: null, requests: [] });
});

describe('what arrives', () => {
  test.each(['plain.png', 'say "hi"; ok.png', 'größe 日本 😀.png', 'a\\b/c%22.png'])(
    '%s is as in a direct call',
    async (name) => {
      const sent = new File([randomBytes(1000), '\r\n--\r\n'], name, { type: 'image/png' });
      const direct = await upload(new Client(docs.url), SAVE, { file: null }, [sent, 'file']);
      expect(direct.data).toEqual({ save: expect.stringContaining('image/png') });
      expect(await upload(ada, SAVE, { file: null }, [sent, 'file'])).toEqual(direct);
    },
  );

  test('lists, nested inputs, one file used twice, an empty file, and what @fromCaller fills in', async () => {
    const empty = new File([], 'empty', { type: 'text/plain' });
    const { data } = await upload(
      ada,
      'mutation ($post: Post!) { publish(post: $post) }',
      { post: { cover: null, pages: [null, null, null] } },
      [a, 'post.pages.1'],
      [empty, 'post.pages.2'],
      [b, 'post.cover', 'post.pages.0'],
    );
    expect(data).toEqual({ publish: [ada.id, ofB, ofB, ofA, await describeFile(empty)] });
  });

  test('each service gets its own files, and a file that has gone by is an error', async () => {
    const query = 'mutation ($a: File!, $b: File!) { save(file: $a) photo(file: $b) }';
    expect((await upload(ada, query, {}, [a, 'a'], [b, 'b'])).data).toEqual({ save: ofA, photo: ofB });
    for (const files of [
      [[a, 'a', 'b']],
      [
        [b, 'b'],
        [a, 'a'],
      ],
    ] as [File, ...string[]][][]) {
      const result = await upload(ada, query, {}, ...files);
      expect([result.data, errorsOf(result)]).toEqual([{ save: ofA, photo: null }, ['photo BAD_USER_INPUT']]);
    }
    expect(photos.requests).toHaveLength(1);
  });

  test('an upload is counted as a call to its service', async () => {
    await upload(ada, SAVE.replace('save', 'photo'), {}, [a, 'file']);
    const metrics = await fetch(`${server.url}/metrics`, {
      headers: { authorization: `Bearer ${METRICS_TOKEN}` },
    });
    expect(await metrics.text()).toContain('service="photos",outcome="ok"');
  });

  test('a batch takes files too', async () => {
    const operations = JSON.stringify([{ query: '{ count }' }, { query: SAVE, variables: { file: null } }]);
    const form = part('operations', operations) + part('map', '{"0":["1.variables.file"]}') + file('x') + END;
    expect((await beginUpload(ada, form).end())[1].data.save).toMatch(/^a /);
  });

  test('the service has the first bytes, and exact numbers, while the client still sends; an abort reaches it', async () => {
    const seen = record();
    const operations =
      '{"query":"mutation ($post: Post!) { publish(post: $post) }","variables":{"post":{"cover":1.10,"pages":[]}}}';
    const start = part('operations', operations) + part('map', '{"0":["variables.post.pages.0"]}');
    const sending = beginUpload(ada, start + file(`first bytes${'.'.repeat(100)}`));
    await eventually(() => expect(seen.text).toContain('first bytes'));
    expect(seen.text).toContain('"cover":1.10');
    sending.abort();
    await eventually(() => expect(seen).toMatchObject({ isClosed: true, isWhole: false }));
    expect(server.logs.filter(({ message }) => /failed/.test(String(message)))).toEqual([]);
  });

  test("it works behind Express's parsers", async () => {
    for (const parser of [express.json(), express.raw({ type: '*/*', limit: '2mb' })]) {
      const url = await serveOnLoopback(express().use(parser, server.gatehouse.handler));
      expect((await upload(new Client(`${url}/graphql`, ada.token), SAVE, {}, [a, 'file'])).data).toEqual({
        save: ofA,
      });
    }
  });
});

describe('what is judged first', () => {
  test.each([
    ['restricted(file: $file)', 'restricted FORBIDDEN'],
    ['replace(id: "another", file: $file)', 'replace NOT_FOUND'],
    ['publish(post: { author: "another", pages: [$file] })', 'publish FORBIDDEN'],
  ])('%s is refused before its file has come', async (field, refusal) => {
    const sending = beginUpload(ada, fields(`mutation ($file: File!) { ${field} }`) + file('x'));
    expect([errorsOf(await sending.answer), docs.requests]).toEqual([[refusal], []]);
    sending.abort();
  });

  test("a refused field's file is skipped, and the next one is sent", async () => {
    const query = `mutation ($a: File!, $b: File!) { restricted(file: $a) replace(id: "${ada.id}", file: $b) }`;
    expect((await upload(ada, query, {}, [a, 'a'], [b, 'b'])).data).toEqual({
      restricted: null,
      replace: ofB,
    });
  });

  test.each([
    'query ($file: File) { preview(file: $file) }',
    'mutation ($file: File!) { remove(key: $file) }',
    'mutation ($file: JSON!) { finishPasskeyRegistration(challengeId: "1", response: $file) { id } }',
  ])('a file goes nowhere but to the mutation of a service: %s', async (query) => {
    const { errors } = await upload(ada, query, {}, [a, 'file']);
    expect([errors?.[0].message, docs.requests]).toEqual([expect.stringMatching(/take a file|no such/), []]);
  });

  test('a client cannot set an identity header, and a bad token sends no file', async () => {
    const send = (client: Client) =>
      upload(
        client.withHeaders({ 'x-user-id': 'another', 'graphql-preflight': '1' }),
        SAVE.replace('save', 'open'),
        {},
        [a, 'file'],
      );
    await send(ada);
    await send(server.guest);
    expect(await send(ada.withToken('bad'))).toMatchObject({
      data: { open: null },
      extensions: { tokenError: 'INVALID_TOKEN' },
    });
    expect(docs.requests.map(({ headers }) => headers['x-user-id'])).toEqual([ada.id, undefined]);
  });

  test('a form needs a header that forces a preflight, and a cookie its CSRF token', async () => {
    const send = async (headers: Record<string, string>, query = SAVE) =>
      (await upload(server.guest.withHeaders(headers), query, {}, [a, 'file'])).errors?.[0].extensions.code;
    const [open, preflight] = [SAVE.replace('save', 'open'), { 'apollo-require-preflight': 'true' }];
    const proved = { ...(await cookieHeaders(ada)), origin: server.url };
    expect(await send({}, open)).toBe('FORBIDDEN');
    expect(await send({ authorization: 'Basic YTpi' }, open)).toBe('FORBIDDEN');
    expect(await send({ ...preflight, cookie: proved.cookie, origin: server.url })).toBe('FORBIDDEN');
    expect(docs.requests).toEqual([]);
    expect([await send(preflight, open), await send(proved)]).toEqual([undefined, undefined]);
  });
});

describe('what goes wrong', () => {
  test('the limit holds to the byte, and a declared length is refused at once', async () => {
    const send = (size: number) => upload(ada, SAVE, {}, [new File([Buffer.alloc(size)], 'a'), 'file']);
    expect(await send(5 * LIMIT)).toMatchObject({
      status: 413,
      errors: [{ extensions: { code: 'LIMIT_EXCEEDED' } }],
    });
    expect(docs.requests).toEqual([]);
    expect((await send(LIMIT)).errors).toBeUndefined();
    const seen = record();
    expect(errorsOf(await send(LIMIT + 1))).toEqual(['save LIMIT_EXCEEDED']);
    await eventually(() => expect(seen).toMatchObject({ isClosed: true, isWhole: false }));
  });

  test('a file that is cut short never looks whole to the service', async () => {
    const seen = record();
    const sending = beginUpload(ada, fields() + file('x'.repeat(100)));
    await eventually(() => expect(seen.text).toContain('xxx'));
    expect(errorsOf(await sending.end())).toEqual(['save BAD_USER_INPUT']);
    await eventually(() => expect(seen).toMatchObject({ isClosed: true, isWhole: false }));
  });

  test.each([
    [part('map', '{}') + fields(), 'first field must be "operations"'],
    [part('operations', '{}') + file('x'), 'second field must be "map"'],
    [part('operations', '{') + part('map', '{}'), '"operations" is not JSON'],
    [part('operations', '{"variables":{"__proto__":{}}}') + part('map', '{}'), '__proto__'],
    [part('operations', ' '.repeat(LIMIT + 1)), 'at most 1048576 bytes'],
    [fields(SAVE, '[]'), '"map" must be a JSON object'],
    [fields(SAVE, '{"0":"variables.file"}'), 'a list of paths'],
    [fields(SAVE, '{"0":["query"]}'), 'the path "query"'],
    [fields(SAVE, '{"0":["variables.__proto__.x"]}'), 'no free place'],
    [fields(SAVE, '{"0":["variables.file"],"1":["variables.file"]}'), 'no free place'],
    [fields(SAVE, JSON.stringify({ 0: Array(1001).fill('variables.file') })), 'at most 1000'],
    [fields(), 'the file "0" is missing'],
    [fields() + file('x', '"a\\"; name=\\"operations"'), 'may not hold'],
    [fields() + file('x', `"${'a'.repeat(5000)}"`), 'the headers of a part'],
  ])('a malformed form is refused with its cause: %#', async (form, cause) => {
    const { errors } = await beginUpload(ada, form + END).end();
    expect([errors[0].message, docs.requests]).toEqual([expect.stringContaining(cause), []]);
  });

  test("a service's early answer is passed on, and the next service still gets its file", async () => {
    docs.intercept = (response) =>
      response.end('{"errors":[{"message":"Full.","path":["save"]}],"data":{"save":null}}');
    const operations = JSON.stringify({
      query: 'mutation ($a: File!, $b: File!) { save(file: $a) photo(file: $b) }',
      variables: {},
    });
    const start = part('operations', operations) + part('map', '{"0":["variables.a"],"1":["variables.b"]}');
    const sending = beginUpload(ada, start + file('x'.repeat(100)));
    await eventually(() => expect(docs.requests[0].response.req.socket.destroyed).toBe(true));
    expect(await sending.end(part('1', 'y', '; filename="b"') + END)).toMatchObject({
      data: { save: null, photo: expect.stringMatching(/^b /) },
      errors: [{ message: 'Full.' }],
    });
  });

  test("a service's timeout runs while it is waited for, and not while the client is", async () => {
    const form = fields(SAVE.replace('save', 'photo')) + file('x'.repeat(100));
    const slow = beginUpload(ada, form);
    await eventually(() => expect(photos.requests).toHaveLength(1));
    record(photos);
    expect((await beginUpload(ada, form + END).end()).errors[0].message).toContain('did not answer in time');
    expect((await slow.end(END)).errors).toBeUndefined();
  });

  test('only the gateway takes forms, and only unless the file says off', async () => {
    const off = await startGateway([photos], { maxUploadSize: 'off' }, {}, server.stores);
    for (const url of [`${off.url}/graphql`, `${server.url}/auth/graphql`])
      expect((await upload(new Client(url, ada.token), SAVE, {})).status).toBe(415);
  });
});

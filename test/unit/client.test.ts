import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { build } from 'esbuild';
import fc from 'fast-check';
import { buildSchema, graphql, GraphQLError } from 'graphql';
import { nothingRan, readOperation } from '../../src/client/operation.js';
import { packageFile } from '../../src/config/package-file.js';

const read = (body: unknown) =>
  readOperation(
    new Request('http://localhost/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }),
  );

test('the client is under 5 kB gzipped, and holds nothing but its own files', async () => {
  const { outputFiles, metafile } = await build({
    absWorkingDir: packageFile('.'),
    stdin: { contents: `export * from 'graphql-gatehouse/client'`, resolveDir: packageFile('.') },
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(5000);
  expect(Object.keys(metafile.inputs).filter((file) => !file.startsWith('dist/client/'))).toEqual([
    '<stdin>',
  ]);
});

test.each([
  [{ query: '{ me { id } }' }, true],
  [{ query: '# mutation\nquery mutation($a: In = {b: "} mutation {"}) { mutation }' }, true],
  [{ query: 'query A { a } mutation B { b }', operationName: 'A' }, true],
  [{ query: 'query A { a } mutation B { b }', operationName: 'B' }, false],
  [{ query: 'query A { a } mutation B { b }' }, false],
  [{ query: 'fragment F on Mutation { a } mutation { ...F }' }, false],
  [{ query: '"""a \\""" query {""" mutation query { a(b: """ ) } """) }' }, false],
  [{ extensions: { persistedQuery: { version: 1 } } }, false],
  [[{ query: '{ a }' }, { query: 'mutation { a }' }], false],
  [null, false],
])('%j is read-only: %s', async (body, readOnly) => {
  expect((await read(body)).readOnly).toBe(readOnly);
});

test('an upload is read by its operations', async () => {
  const body = new FormData();
  body.set('operations', JSON.stringify({ query: 'mutation($file: File!) { attach(file: $file) }' }));
  body.set('0', new Blob(['text']));
  const request = new Request('http://localhost/graphql', { method: 'POST', body });
  expect(await readOperation(request)).toMatchObject({ readOnly: false, firstKey: 'attach' });
});

test('whatever the document and whenever the token expires, a mutation that ran is not taken for one that did not', async () => {
  const schema = buildSchema(`
    type Query { a: Int }
    type Thing { secret: Int! }
    type Mutation { strict: Int!, lax: Int, open: Int, thing: Thing! }`);
  const selections = fc.constantFrom(
    ...['strict', 'lax', 'open', 'thing { secret }', '__typename', 'other: strict', 'again: open'],
    ...['strict @skip(if: true)', '... { open strict }', '... @include(if: false) { strict }'],
  );
  const verdicts = new Set<boolean>();
  await fc.assert(
    fc.asyncProperty(
      fc.array(selections, { minLength: 1, maxLength: 4 }),
      fc.nat(2),
      async (fields, goodFor) => {
        let ran = 0;
        const guard = () => {
          if (ran >= goodFor) throw new GraphQLError('expired');
          return 1;
        };
        const guarded = () => guard() && ++ran;
        const rootValue = {
          strict: guarded,
          lax: guarded,
          open: () => ++ran,
          thing: () => ++ran && { secret: guard },
        };
        const source = `mutation { ${fields.join(' ')} }`;
        const answer = JSON.parse(JSON.stringify(await graphql({ schema, source, rootValue })));
        const safe = nothingRan(
          await read({ query: source }),
          answer,
          ({ message }) => message === 'expired',
        );
        verdicts.add(safe);
        return !safe || ran === 0;
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
  expect(verdicts.size).toBe(2);
});

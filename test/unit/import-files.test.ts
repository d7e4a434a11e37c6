import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { Ladder } from '../../src/access/ladder.js';
import { ProgressBar } from '../../src/cli/progress-bar.js';
import { InputFile } from '../../src/importing/files/input-file.js';
import { JsonSplitter } from '../../src/importing/files/json-splitter.js';
import { cellValue, csvLine } from '../../src/importing/files/spreadsheet.js';
import { checkEncoding, readRows } from '../../src/importing/read-rows.js';
import { readTime } from '../../src/importing/shapes/read-time.js';
import { HASH, jsonLines, saved } from '../support/moving.js';

const ladder = new Ladder(['USER', 'ADMIN']);
const options = {
  policy: { roles: ladder, teamRoles: ladder },
  firebase: undefined,
  dropUnusableHashes: false,
};

async function read(content: string | Buffer, encoding?: string) {
  const file = await InputFile.open(saved(content), encoding);
  try {
    await checkEncoding(file, options);
    const rows = [];
    for await (const row of readRows(file, options)) rows.push(row);
    return rows;
  } finally {
    await file.close();
  }
}

const outline = async (...lines: string[]) =>
  (await read(lines.join('\r\n'))).map(
    (row) => `${row.line} ${'outcome' in row ? row.remarks[0] : row.knownAs}`,
  );
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('files as people save them', () => {
  const csv = `id,email,name,password_hash,email_verified\n7,zoe@example.com,Zoë Šmith,${HASH},true\n8,bo@example.com,,,false\n`;
  const users = parse<object>(csv, { columns: true });
  const expected = [
    {
      id: '7',
      profile: { email: 'zoe@example.com', name: 'Zoë Šmith', passwordHash: HASH, emailVerified: true },
    },
    { id: '8', profile: { email: 'bo@example.com', name: null, passwordHash: null, emailVerified: false } },
  ];

  test.each<[string, string | Buffer]>([
    ['clean', csv],
    ['a byte-order mark', `\uFEFF${csv}`],
    ['UTF-16', utf16(`\uFEFF${csv}`)],
    ['UTF-16, big-endian', utf16(`\uFEFF${csv}`).swap16()],
    ['UTF-16 with no mark', utf16(csv)],
    ['semicolons', `sep=;\n${csv.replaceAll(',', ';')}`],
    ['tabs and quotes', csv.replace(/[^,\n]+/g, '"$&"').replaceAll(',', '\t')],
    ['CRLF', csv.replaceAll('\n', '\r\n')],
    ['CR', csv.replaceAll('\n', '\r')],
    ['a title', `Users, email\n"As of May,,,\n\n${csv}`],
    ['empty rows', `\n${csv.replaceAll('\n', '\n,,,,\n \n')}`],
    ['spaces', csv.replaceAll(',', ' , ')],
    ['trailing delimiters', csv.replaceAll('\n', ',,\n')],
    ['other headers', csv.replace(/.*/, 'ID,E-Mail, Name ,Password Hash,emailVerified')],
    ['other booleans', csv.replace('true', 'Y').replace('false', '0')],
    ['a German spreadsheet', csv.replace('true', 'WAHR').replace('false', 'FALSCH')],
    ['ids as decimals', csv.replace('7,', '7.0,')],
    ['NULL', csv.replace(',,,', ',NULL,\\N,')],
    ['JSON', JSON.stringify(users)],
    ['JSON in UTF-16', utf16(`\uFEFF${JSON.stringify({ users }, null, '\t').replaceAll('\n', '\r\n')}`)],
    ['JSON with no indentation', JSON.stringify(users, null, 1).replace(/^ +/gm, '')],
    ['several realms', JSON.stringify(users.map((user) => ({ realm: 'users', users: [user], x: [{}] })))],
    ['JSON Lines', `\uFEFF${jsonLines(users).replaceAll('\n', '\r\n\r\n')}`],
  ])('%s', async (_, content) => {
    expect(await read(content)).toMatchObject(expected);
  });

  test('Windows-1252 needs the option only where it matters, and the option spoils no UTF-8', async () => {
    const legacy = Buffer.from(csv.replace('Š', '\x8a'), 'latin1');
    await expect(read(legacy)).rejects.toThrow(/line 2: .*--encoding windows-1252/);
    expect(await read(legacy, 'windows-1252')).toMatchObject(expected);
    expect(await read(csv, 'windows-1252')).toMatchObject(expected);
    expect(await read(Buffer.from('Caf\xe9\nemail,city\na@example.com,K\xf6ln', 'latin1'))).toMatchObject([
      { knownAs: 'a@example.com' },
    ]);
  });

  test.each([
    ['a,b\n1,2', 'a CSV header with a column "email" or "username"'],
    ['Title\nemail,name,E-mail', 'line 2: the column "E-mail" is there twice'],
    ['PK\x03\x04', 'is a workbook or a ZIP archive'],
  ])('%j is stopped with its cause', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test('an id loses no digit', async () => {
    expect(await outline('{"id": 9007199254740993, "username": "a"}')).toEqual(['1 9007199254740993']);
    expect(await outline('id,username', '9.0072E+15,a')).toEqual([
      expect.stringContaining('rounded by a spreadsheet'),
    ]);
  });
});

describe('a broken row does not stop the rest', () => {
  test('in CSV', async () => {
    expect(
      await outline(
        'username,name',
        'a,"two',
        '',
        'lines"',
        'b,"never closed',
        'c,C',
        'd,"D"',
        'e,E,extra',
        'f',
        'g,G "Gee" G',
        'h,"open',
        'i,I',
      ),
    ).toEqual([
      '2 a',
      '5 a quoted cell is not closed where it ends',
      '6 c',
      '7 d',
      '8 the row has 3 cells, but the header has 2',
      '9 the row has 1 cell, but the header has 2',
      '10 g',
      '11 a quoted cell is not closed where it ends',
      '12 i',
    ]);
  });

  test('in JSON Lines', async () => {
    expect(
      await outline(
        '{"username":"a',
        '{"username":"b"}',
        '{"username":',
        '{"username":"c"}',
        'oops {"username":"x"}',
        '{"username":"d",}',
        '{"username":"e"}',
        '{"user',
      ),
    ).toEqual([
      '1 the row is not valid JSON',
      '2 b',
      '3 the row is not valid JSON',
      '4 c',
      '5 the row is not a JSON object',
      '6 the row is not valid JSON',
      '7 e',
      '8 the JSON is never closed: is the file cut short?',
    ]);
  });

  test('in a JSON array', async () => {
    expect(
      await outline(
        '[',
        '  {',
        '    "x": { "y": [',
        '  {',
        '    "username": "b"',
        '  },',
        '  42,',
        '  { "username": "c" },',
      ),
    ).toEqual([
      '2 the row is not valid JSON',
      '4 b',
      '7 the row is not a JSON object',
      '8 c',
      '8 the JSON is never closed: is the file cut short?',
    ]);
  });

  test('when it is too long to hold', async () => {
    const [long, tooLong] = ['x'.repeat(4_100_000), 'the row is longer than 4000000 characters'];
    expect(await outline('username', long, 'b')).toEqual([`2 ${tooLong}`, '3 b']);
    expect(await outline(`[{"name":"${long}"},{"username":"b"}]`)).toEqual([`1 ${tooLong}`, '1 b']);
  });
});

test.each([
  ['2024-03-01T12:00:00Z', '2024-03-01T12:00:00.000Z'],
  ['2024-03-01 12:00:00.123456+05:30', '2024-03-01T06:30:00.123Z'],
  ['2024-03-01 12:00:00-05', '2024-03-01T17:00:00.000Z'],
  ['1709294400', '2024-03-01T12:00:00.000Z'],
  ['01.03.2024 9:05', '2024-03-01T09:05:00.000Z'],
  ['1 Mar 2024', '2024-03-01T00:00:00.000Z'],
  ['March 1, 2024', '2024-03-01T00:00:00.000Z'],
  ['3/25/2024', '2024-03-25T00:00:00.000Z'],
  ['25/03/2024', '2024-03-25T00:00:00.000Z'],
  ['01/03/2024', undefined],
  ['2024-13-01', undefined],
  ['soon', undefined],
])('the time %s is %s', (text, time) => {
  expect(readTime(text)).toBe(time && Date.parse(time));
});

test('line numbers hold wherever a read cuts a CRLF or a character', async () => {
  const names = Array.from({ length: 30_000 }, (_, index) => `é${index}`);
  expect(await outline('username', ...names)).toEqual(names.map((name, index) => `${index + 2} ${name}`));
});

test('JSON in pieces of any size gives the objects that JSON.parse does', () => {
  const value = fc.oneof(fc.string(), fc.array(fc.dictionary(fc.string(), fc.string())), fc.integer());
  const lists = fc.array(fc.dictionary(fc.string(), value));
  const property = fc.property(lists, fc.integer({ min: 1, max: 40 }), fc.nat(3), (users, size, indent) => {
    const text = JSON.stringify({ before: users, users, after: { users } }, null, indent);
    const splitter = new JsonSplitter();
    const found = [];
    for (let at = 0; at < text.length; at += size) found.push(...splitter.push(text.slice(at, at + size)));
    expect([...found, ...splitter.end()]).toEqual(
      users.map((user) => ({ line: expect.any(Number), entries: Object.entries(user) })),
    );
  });
  fc.assert(property, { seed: 6 });
});

test('any cell is escaped for a spreadsheet, and comes back as it was', () => {
  const unit = fc.constantFrom(...`=+-@'";,\t\n a`, 'NULL');
  const property = fc.property(fc.string({ unit, minLength: 1 }), (text) => {
    const [[cell]] = parse(csvLine([text]));
    expect(cell).not.toMatch(/(^|[;\t\n])[=+\-@]/);
    expect(cellValue(cell)).toBe(text);
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

describe('the progress bar', () => {
  const { isTTY } = process.stderr;
  afterEach(() => {
    process.stderr.isTTY = isTTY;
    jest.restoreAllMocks();
  });

  test.each([
    [true, [`\r[${'#'.repeat(15)}${'-'.repeat(15)}] 50% 9 rows\x1b[K`, '\r\x1b[K']],
    [false, []],
  ])('with a terminal: %s', (terminal, written) => {
    process.stderr.isTTY = terminal;
    const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const bar = new ProgressBar();
    bar.show(0.5, '9 rows');
    bar.clear();
    expect(write.mock.calls.flat()).toEqual(written);
  });
});

import { describe, expect, test } from '@jest/globals';
import { Ladder } from '../../src/access/ladder.js';
import { InputFile } from '../../src/importing/files/input-file.js';
import { readRows } from '../../src/importing/read-rows.js';
import { readTime } from '../../src/importing/shapes/read-time.js';
import { jsonLines, saved } from '../support/moving.js';

const ladder = new Ladder(['USER', 'ADMIN']);
const options = {
  policy: { roles: ladder, teamRoles: ladder },
  firebase: undefined,
  dropUnusableHashes: false,
};
const email = 'ada@example.com';

async function read(content: string) {
  const file = await InputFile.open(saved(content));
  const rows = [];
  for await (const row of readRows(file, options)) rows.push(row);
  await file.close();
  return rows;
}

describe("Firebase's CSV", () => {
  const row = (photo: string, ending: string) =>
    `u1,${email},true,,,Ada,${photo},1082${','.repeat(16)}1700000000000,1700000001000,,${ending}\n`;

  test.each([
    'true',
    'true,,',
    'true,{"admin":true},',
    'true,{"admin":true,"plan":"pro","groups":["a","b"]},',
    'true,"{""admin"":true,""plan"":""pro""}",',
  ])('may end in %s', async (ending) => {
    expect(await read(row('', ending))).toMatchObject([
      { id: 'u1', profile: { disabled: true }, identities: [{ provider: 'google', subject: '1082' }] },
    ]);
  });

  test.each(['w_1,h_1', 'w_1,h_1,c_fill', 'a,b,c,d,e'])(
    'the URL %s makes no false identity',
    async (path) => {
      expect(await read(row(`https://example.com/${path}`, ',,'))).toMatchObject([
        { outcome: 'refused', remarks: [expect.stringContaining("not in Firebase's columns")] },
      ]);
    },
  );
});

test.each<[object, object]>([
  [{ users: [] }, { knownAs: email }],
  [{ users: [{ email: 'bo@example.com' }] }, { knownAs: email }],
  [
    { user_id: 7, former_id: 'x' },
    { id: '7', formerId: 'x' },
  ],
  [{ deleted_at: '2024-03-01 12:00' }, { outcome: 'left out' }],
  [{ is_deleted: 1 }, { outcome: 'left out' }],
  [{ deleted_at: '0000-00-00 00:00:00', encrypted_password: '' }, { knownAs: email }],
  [{ deleted_at: 0, deleted: 'no' }, { knownAs: email }],
  [{ emailVerified: '2024-03-01T12:00:00Z' }, { profile: { emailVerified: true } }],
  [{ emailVerified: '0.0000' }, { profile: { emailVerified: false } }],
  [{ email_verified_at: '0001-01-01T00:00:00Z' }, { profile: { emailVerified: false } }],
  [
    { _id: { $oid: 'a1' }, email_verified_at: '2024-03-01' },
    { id: 'a1', profile: { emailVerified: true } },
  ],
  [{ email_confirmed_at: 'soon' }, { outcome: 'refused' }],
  [{ email: `'${email}` }, { remarks: [expect.stringContaining('begins with an apostrophe')] }],
  [{ email: `'${email}`, formerId: null }, { profile: { email: `'${email}` } }],
])('a user with %j', async (fields, expected) => {
  expect(await read(jsonLines([{ email, ...fields }]))).toMatchObject([expected]);
});

test.each([
  ['20240131120005', '2024-01-31T12:00:05Z'],
  ['202401311230', '2024-01-31T12:30:00Z'],
  ['20240131', '2024-01-31T00:00:00Z'],
  ['1709294400000', '2024-03-01T12:00:00Z'],
  ['1/31/2024 3:05 PM', '2024-01-31T15:05:00Z'],
  ['1/31/2024 12:05:09 am', '2024-01-31T00:05:09Z'],
  ['2024-02-29', '2024-02-29T00:00:00Z'],
  ['2023-02-29', undefined],
  ['31.04.2024 10:00', undefined],
])('the time %s is %s', (text, time) => {
  expect(readTime(text)).toBe(time && Date.parse(time));
});

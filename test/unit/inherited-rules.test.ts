import { expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { compileRules } from '../../src/access/compile-rules.js';
import { DEFAULT_ROLES, DEFAULT_TEAM_ROLES, Ladder } from '../../src/access/ladder.js';
import { readGuards } from '../../src/access/read-guards.js';

test('a type with no guard of its own gets those of its interfaces, and of the types that it returns', () => {
  const schema = buildSchema(`
    directive @auth on OBJECT | INTERFACE | FIELD_DEFINITION
    type Query { shelf: Shelf }
    type Shelf { size: Int, diary: Diary, letters: [Letter!], note: Note }
    type Diary @auth { text: String }
    interface Private @auth { text: String }
    type Letter implements Private { text: String }
    interface Signed { author: String @auth }
    type Note implements Signed { author: String, text: String }`);
  const policy = { roles: new Ladder(DEFAULT_ROLES), teamRoles: new Ladder(DEFAULT_TEAM_ROLES) };
  const rules = [...compileRules(schema, readGuards(schema), policy, 'public')];
  expect(rules.filter(([, rule]) => rule.length > 0).map(([coordinate]) => coordinate)).toEqual([
    'Shelf.diary',
    'Shelf.letters',
    'Diary.text',
    'Letter.text',
    'Note.author',
  ]);
});

import { RowProblem } from '../row-problem.js';
import { quote } from '../wording.js';
import { Fields } from './fields.js';
import { readTime } from './read-time.js';
import type { SourceUser } from './source-user.js';

/** Rows of `auth.users`. */
export function readSupabase(fields: Fields): SourceUser {
  if (fields.flag('isanonymous')) return { leftOut: 'an anonymous user' };
  const role = fields.text('role');
  const metadata = Fields.of(fields.json('rawusermetadata'));
  // Users write their own metadata, so it may hold anything.
  const firstText = (...keys: string[]): string | undefined =>
    keys.map((key) => metadata.value(key)).find((value) => typeof value === 'string');
  const [name, image] = [firstText('fullname', 'name', 'displayname'), firstText('avatarurl', 'picture')];
  return {
    // Every user has this role of PostgreSQL's. It says nothing of their rights.
    role: role === 'authenticated' ? undefined : role,
    ...(name && { name }),
    ...(image && { image }),
    ...(isBanned(fields.text('banneduntil')) && { disabled: true }),
  };
}

function isBanned(until: string | undefined): boolean {
  if (!until) return false;
  const end = until === 'infinity' ? Infinity : readTime(until);
  if (end === undefined)
    throw new RowProblem(`banned_until is ${quote(until)}: write it like 2030-01-31 12:00`);
  return end > Date.now();
}

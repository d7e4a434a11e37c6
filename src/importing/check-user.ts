import type { Ladder } from '../access/ladder.js';
import type { Policy } from '../access/parse-guard.js';
import { GatehouseError } from '../errors.js';
import { parseTag } from '../languages/tags.js';
import { parseHash } from '../passwords/parse-hash.js';
import { parseCustomRole } from '../teams/custom-role-input.js';
import { parseEmail, parseImage, parseName } from '../users/user-input.js';
import type { Belongings, ExportedRole, MovedProfile } from './exported-user.js';
import { RowProblem } from './row-problem.js';
import { quote } from './wording.js';
import { readTime } from './shapes/read-time.js';
import { hashOrProblem, type SourceUser } from './shapes/source-user.js';

/** Wider than at sign-up: Django and Keycloak allow these, and their owners can sign in with them here. */
const FOREIGN_USERNAME = /^[\p{L}\p{M}\p{N}._@+'-]{1,150}$/u;
const MAX_WRITTEN_USERNAME = 1000;
const FOREIGN_ID = /^[^\p{Cc}\p{Cs}]{1,255}$/u;
const MAX_NAME_LENGTH = 200;
/** Far more than anyone has. They are compared with each other, and looked up in one statement. */
const MAX_WAYS_IN = 1000;

/** A user who can be stored, unless someone else is in the way. */
export interface Candidate extends Belongings {
  line: number;
  /** The id in the file, if it has one. */
  id: string | undefined;
  /** What the other system knew the user by: the id or, in a file with none, the email or username. */
  knownAs: string;
  /** To be stored if the id is kept. */
  formerId: string | null;
  createdAt: number | undefined;
  lastTeamId: string | null;
  profile: MovedProfile;
  losesSecondFactor: boolean;
  /** The column of a lock that does not come along. */
  lostLock: string | undefined;
  /** What the operator is told if the user is imported. */
  notes: string[];
}

export interface CheckOptions {
  policy: Policy;
  dropUnusableHashes: boolean;
}

export function checkUser(line: number, source: SourceUser, options: CheckOptions): Candidate {
  const { identities = [], passkeys = [], secondFactor } = source;
  const notes: string[] = [];
  const email = source.email ? checkEmail(source.email) : null;
  const username = source.username ? checkUsername(source.username) : null;
  const id = source.id && checkId('id', source.id);
  const knownAs = id ?? email ?? username;
  const isOurs = source.formerId !== undefined;
  if (!knownAs || !(email || username || identities.length > 0 || isOurs)) {
    throw new RowProblem('the row has neither an email nor a username');
  }
  // It is legal there, but far more often it is an export's guard against formulas.
  if (!isOurs && email?.startsWith("'")) {
    throw new RowProblem(
      `the email ${quote(email)} begins with an apostrophe: remove it, here and in other cells`,
    );
  }
  if (identities.length + passkeys.length > MAX_WAYS_IN)
    throw new RowProblem(`the row has more than ${MAX_WAYS_IN} identities and passkeys`);
  for (const { provider, subject } of identities) checkId(`id at ${quote(provider)}`, subject);

  const { roles, teamRoles } = options.policy;
  const teams = (source.teams ?? []).map((team) => checkTeam(team, teamRoles));
  if (new Set(teams.map((team) => team.id)).size < teams.length)
    throw new RowProblem('a team is listed twice');
  const profile = {
    email,
    emailVerified: email !== null && source.emailVerified === true,
    username,
    name: fitName(source.name ?? '', notes),
    image: fitImage(source.image ?? '', notes),
    role: source.role ? checkRole(source.role, roles, 'ROLES') : roles.lowest,
    disabled: source.disabled === true,
    passwordHash: checkHash(source, options, notes),
    language: source.language ? fitLanguage(source.language, notes) : null,
  };
  const createdAt = source.createdAt ? readTime(source.createdAt) : undefined;
  if (source.createdAt && createdAt === undefined) {
    notes.push(
      `the creation time ${quote(source.createdAt)} is not like 2024-01-31 12:00, so it is set to now`,
    );
  }
  const losesSecondFactor = source.twoFactorEnabled === true && !secondFactor;
  if (losesSecondFactor)
    notes.push('the second factor does not come along, so the user signs in without one');
  const lostLock = profile.disabled ? undefined : source.lockedBy;
  if (lostLock) notes.push(`the account was locked (${quote(lostLock)}), and is not here`);
  return {
    line,
    id,
    knownAs,
    formerId: isOurs ? (source.formerId ? checkId('formerId', source.formerId) : null) : knownAs,
    createdAt,
    lastTeamId: teams.find((team) => team.id === source.lastTeamId)?.id ?? null,
    profile,
    identities,
    passkeys,
    teams,
    secondFactor,
    losesSecondFactor,
    lostLock,
    notes,
  };
}

function checkEmail(text: string): string {
  const email = unlessRefused(() => parseEmail(text));
  if (email) return email;
  // Without an @ it may be a password in the wrong column.
  throw new RowProblem(text.includes('@') ? `${quote(text)} is not an email address` : 'the email has no @');
}

function checkUsername(text: string): string {
  // Normalising takes time by the square of the combining marks.
  const username = text.length > MAX_WRITTEN_USERNAME ? text : text.normalize('NFKC');
  if (FOREIGN_USERNAME.test(username)) return username;
  throw new RowProblem(`the username ${quote(text)} must be 1 to 150 letters, digits or any of . _ - + @ '`);
}

function checkId(name: string, id: string): string {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(id)) {
    throw new RowProblem(`the ${name} ${quote(id)} was rounded by a spreadsheet: format that column as text`);
  }
  if (!FOREIGN_ID.test(id)) throw new RowProblem(`the ${name} must be one line of at most 255 characters`);
  return id;
}

function checkTeam(team: Belongings['teams'][number], ladder: Ladder): typeof team {
  const checkCustom = (custom: ExportedRole): ExportedRole => {
    try {
      const base = checkRole(custom.base, ladder, 'TEAM_ROLES');
      const { name, scopes } = parseCustomRole({ ...custom, base }, ladder);
      return { id: custom.id, name, base, scopes };
    } catch (error) {
      if (!(error instanceof GatehouseError || error instanceof RowProblem)) throw error;
      throw new RowProblem(`the custom role ${quote(custom.name)}: ${error.message.replace(/\.$/, '')}`);
    }
  };
  const role = checkRole(team.role, ladder, 'TEAM_ROLES');
  const customRole = team.customRole && checkCustom(team.customRole);
  if (customRole && customRole.base !== role)
    throw new RowProblem(
      `the role ${quote(role)} is not the base of the custom role ${quote(customRole.name)}`,
    );
  return { ...team, role, customRole, customRoles: team.customRoles?.map(checkCustom) };
}

function checkRole(role: string, ladder: Ladder, setting: string): string {
  if (ladder.has(role)) return role;
  const [match, rival] = ladder.roles.filter((known) => known.toLowerCase() === role.toLowerCase());
  if (match && !rival) return match;
  throw new RowProblem(`the role ${quote(role)} is not in ${setting} (${ladder.roles.join(', ')})`);
}

function checkHash(source: SourceUser, { dropUnusableHashes }: CheckOptions, notes: string[]): string | null {
  const hash = source.passwordHash;
  // Django's mark for an account with no password: "!", and mostly 40 random characters.
  const isNone = !hash || hash.startsWith('!');
  const { passwordHash, hashProblem } = isNone
    ? { hashProblem: source.hashProblem }
    : hashOrProblem(() => usable(hash));
  if (hashProblem && !dropUnusableHashes) throw new RowProblem(hashProblem);
  if (hashProblem) notes.push(`${hashProblem}, so the user has no password`);
  return passwordHash ?? null;
}

function usable(hash: string): string {
  parseHash(hash);
  return hash;
}

/** Nobody loses their account over a name. */
function fitName(name: string, notes: string[]): string | null {
  const accepted = unlessRefused(() => parseName(name));
  if (accepted !== undefined) return accepted;
  const oneLine = name.slice(0, 4 * MAX_NAME_LENGTH).replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ');
  const fitted = parseName(Array.from(oneLine).slice(0, MAX_NAME_LENGTH).join(''));
  notes.push(
    `the name is not one line of at most ${MAX_NAME_LENGTH} characters, and becomes ${quote(fitted)}`,
  );
  return fitted;
}

function fitImage(image: string, notes: string[]): string | null {
  const accepted = unlessRefused(() => parseImage(image));
  if (accepted === undefined)
    notes.push('the picture is not an http or https URL that fits, so it is dropped');
  return accepted ?? null;
}

/** One that this installation does not offer is kept, for the day when it does. */
function fitLanguage(language: string, notes: string[]): string | null {
  const tag = parseTag(language);
  if (!tag) notes.push(`the language ${quote(language)} is no tag such as es or zh-Hans, so it is dropped`);
  return tag?.name ?? null;
}

function unlessRefused<Value>(parse: () => Value): Value | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof GatehouseError) return undefined;
    throw error;
  }
}

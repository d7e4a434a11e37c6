import { In, type EntityManager } from 'typeorm';
import type { Policy } from '../access/parse-guard.js';
import type { Profile } from '../access/principal.js';
import type { Actor, BatchLoad, Client } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput, GatehouseError, messageOf } from '../errors.js';
import type { Languages } from '../languages/languages.js';
import { byId } from '../storage/columns.js';
import { isDuplicate } from '../storage/database-errors.js';
import type { Database } from '../storage/database.js';
import { orderedId } from '../storage/ordered-id.js';
import { loadPage, type Page, type PageArgs } from '../storage/page.js';
import { addTerms, replaceTerms, termsOfUser, USER_TERMS } from '../storage/search-terms.js';
import type { Transaction } from '../storage/transaction.js';
import { emailKey, usernameKey } from './user-input.js';
import { profileOf, User } from './user.entity.js';

/** Values that have been through the parsers of user-input.ts. */
export type UserChanges = Partial<Omit<User, 'id' | 'usernameKey' | 'createdAt'>>;

/** Runs in the transaction that creates the user. If it throws, there is no user. */
export type OnUserCreated = (user: Profile, manager: EntityManager) => Promise<void> | void;

const MAX_SEARCH_LENGTH = 254;

export class Users {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
    private readonly policy: Policy,
    private readonly languages: Languages,
    private readonly onCreated?: OnUserCreated,
  ) {}

  readonly byIds: BatchLoad<User> = async (ids) =>
    byId(await this.database.read((manager) => manager.findBy(User, { id: In(ids) })));

  /** By email or, failing that, by an imported username that looks like one. */
  async findByAddress(typed: string): Promise<User | null> {
    const email = emailKey(typed);
    const where = [{ email }, ...(typed.includes('@') ? [{ usernameKey: usernameKey(typed) }] : [])];
    const users = await this.database.read((manager) => manager.findBy(User, where));
    return users.find((user) => user.email === email) ?? users[0] ?? null;
  }

  /** By username or, failing that, by email: an app whose usernames were addresses sends a new address here too. */
  async findByUsername(typed: string): Promise<User | null> {
    const key = usernameKey(typed);
    const where = [{ usernameKey: key }, ...(typed.includes('@') ? [{ email: emailKey(typed) }] : [])];
    const users = await this.database.read((manager) => manager.findBy(User, where));
    return users.find((user) => user.usernameKey === key) ?? users[0] ?? null;
  }

  async get(id: string): Promise<User> {
    return found(await this.database.read((manager) => manager.findOneBy(User, { id })));
  }

  /** Every change to a user, and every new session, takes this lock first. That is what orders them. */
  async lock(tx: Transaction, id: string): Promise<User> {
    return found(await tx.lock(User, { id }));
  }

  search(text: string | null | undefined, page: PageArgs): Promise<Page<User>> {
    const wanted = emailKey(text ?? '');
    if (wanted.length > MAX_SEARCH_LENGTH)
      throw badInput('search', `search must be at most ${MAX_SEARCH_LENGTH} characters long.`);
    return this.database.read((manager) => {
      const query = manager.createQueryBuilder(User, 'u');
      if (wanted) {
        const matches = ['u.email', 'u.usernameKey', 'LOWER(u.name)'].map(
          (column) => `INSTR(${column}, :wanted) > 0`,
        );
        query.where(`(${matches.join(' OR ')})`, { wanted });
      }
      return loadPage(query, page, 'ASC');
    });
  }

  /** A row with the defaults filled in, not yet stored. */
  draft(fields: UserChanges): User {
    return {
      id: orderedId(),
      email: null,
      emailVerified: false,
      username: null,
      usernameKey: null,
      name: null,
      image: null,
      role: this.policy.roles.lowest,
      disabled: false,
      passwordHash: null,
      passwordVersion: 0,
      twoFactorEnabled: false,
      lastTeamId: null,
      language: null,
      formerId: null,
      createdAt: Date.now(),
      ...toColumns(fields),
    };
  }

  async create(tx: Transaction, actor: Actor, fields: UserChanges): Promise<User> {
    const user = this.draft(fields);
    await tx.manager.insert(User, user).catch(rethrowTaken);
    await addTerms(tx.manager, USER_TERMS, [{ id: user.id, terms: termsOfUser(user) }]);
    await this.audit.record(tx, actor, 'user.created', { userId: user.id, details: { role: user.role } });
    await this.onCreated?.(profileOf(user), tx.manager);
    return user;
  }

  /** For a locked user, who has just proved to be the person at `client`. A client with no wish changes nothing. */
  async rememberLanguage(tx: Transaction, user: User, client: Client): Promise<void> {
    const language = this.languages.match(client.languages);
    if (language && language !== user.language) await this.update(tx, user, { language });
  }

  /** Writes to a locked user, and to the object. If the profile changed, the caller must tell the sessions. */
  async update(tx: Transaction, user: User, changes: UserChanges): Promise<void> {
    const columns = toColumns(changes);
    if (Object.keys(columns).length === 0) return;
    await tx.manager.update(User, { id: user.id }, columns).catch(rethrowTaken);
    Object.assign(user, columns);
    if ('name' in columns || 'email' in columns)
      await replaceTerms(tx.manager, USER_TERMS, { id: user.id, terms: termsOfUser(user) });
  }
}

/** The names of the fields that `changes` would really change. */
export function changedFields(user: User, changes: UserChanges): string[] {
  return Object.entries(toColumns(changes))
    .filter(([field, value]) => field !== 'usernameKey' && user[field as keyof User] !== value)
    .map(([field]) => field);
}

function toColumns(changes: UserChanges): Partial<User> {
  const columns: Partial<User> = Object.fromEntries(
    Object.entries<unknown>(changes).filter(([, value]) => value !== undefined),
  );
  if (changes.username !== undefined) columns.usernameKey = changes.username && usernameKey(changes.username);
  return columns;
}

function found(user: User | null): User {
  if (!user) throw new GatehouseError('NOT_FOUND', 'There is no such user.');
  return user;
}

/** The unique indexes decide who was first; a check beforehand could not. */
function rethrowTaken(error: unknown): never {
  if (!isDuplicate(error)) throw error;
  const field = /(users_username'|users\.usernameKey)$/.test(messageOf(error)) ? 'username' : 'email';
  throw new GatehouseError('USER_EXISTS', `An account with this ${field} already exists.`, { field });
}

import type { Visit } from '../access/visit.js';
import type { Audit } from '../audit/audit.js';
import { badInput } from '../errors.js';
import type { Passwords } from '../passwords/passwords.js';
import type { Grant, Grants } from '../sessions/grants.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import type { Transaction } from '../storage/transaction.js';
import { CODE_METHODS, type CodeChecker } from '../two-factor/code-checker.js';
import type { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';

interface Dependencies {
  database: Database;
  users: Users;
  passwords: Passwords;
  codes: CodeChecker;
  sessions: Sessions;
  grants: Grants;
  audit: Audit;
}

/** Renews the proof of a session that is already open. */
export class Reauthentication {
  constructor(private readonly deps: Dependencies) {}

  /** Either a password or a code will do, and whatever is given must be right. */
  async prove(visit: Visit, password: string | null, code: string | null): Promise<Grant> {
    const { database, users, passwords, codes, sessions } = this.deps;
    if (!password && !code) throw badInput('password', 'Give your password, a second-factor code or both.');
    const userId = visit.principal.user.id;
    const passwordProof = password
      ? await passwords.prove(visit, { user: await users.get(userId), password, field: 'password' })
      : null;
    const methods = [...(password ? ['pwd'] : []), ...(code ? CODE_METHODS : [])];

    const renew = (): Promise<Grant> =>
      database.transaction(async (tx) => {
        const user = await sessions.lockCaller(tx, visit);
        await passwordProof?.(tx);
        if (code) await codes.spend(tx, visit, userId, code);
        return this.note(tx, visit, user, methods);
      });
    return code ? codes.attempt(visit, userId, code, renew) : renew();
  }

  /** Notes that a locked caller has just proved who they are. */
  async note(tx: Transaction, visit: Visit, user: User, methods: readonly string[]): Promise<Grant> {
    const { users, sessions, grants, audit } = this.deps;
    await users.rememberLanguage(tx, user, visit.client);
    const session = await sessions.ofCaller(tx, visit);
    await sessions.addMethods(tx, session, methods, Date.now());
    await audit.record(tx, visit, 'session.reauthenticated', {
      userId: user.id,
      details: { sessionId: session.id, methods },
    });
    return grants.full(tx, session);
  }
}

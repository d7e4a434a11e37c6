import type { Client } from '../../access/visit.js';
import type { Grant } from '../../sessions/grants.js';
import type { Database } from '../../storage/database.js';
import { CODE_METHODS, wrongCode, type CodeChecker } from '../../two-factor/code-checker.js';
import { readTotpCode } from '../../two-factor/totp.js';
import type { Users } from '../../users/users.js';
import { challenges, type Door } from '../door.js';
import type { Alerts } from '../risk/alerts.js';

interface Dependencies {
  database: Database;
  door: Door;
  users: Users;
  codes: CodeChecker;
  alerts: Alerts;
}

export class SecondFactorSignIn {
  constructor(private readonly deps: Dependencies) {}

  async verify(client: Client, challengeToken: string, code: string): Promise<Grant> {
    const { database, door, users, codes, alerts } = this.deps;
    const { userId, payload } = await database.read((manager) => challenges.peek(manager, challengeToken));
    const { methods, connectionId, codeHash } = payload;
    if (!userId) throw challenges.invalid();
    if (codeHash && !readTotpCode(code)) throw wrongCode();
    return codes.attempt({ userId: null, client }, userId, code, () =>
      door.enterUnchallenged(client, async (tx) => {
        await challenges.spend(tx, challengeToken);
        const user = await users.lock(tx, userId);
        if (!codeHash) await codes.spend(tx, { userId, client }, userId, code);
        else if (!alerts.isCode(user, code, codeHash)) throw wrongCode();
        // A mailbox can reset the password, so a code from it is no second factor.
        return { user, methods: [...methods, ...(codeHash ? ['email'] : CODE_METHODS)], connectionId };
      }),
    );
  }
}

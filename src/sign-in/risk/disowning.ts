import type { Client } from '../../access/visit.js';
import type { PasswordResets } from '../../account/password-resets.js';
import { spendLink } from '../../account/spend-link.js';
import type { Audit } from '../../audit/audit.js';
import type { Sessions } from '../../sessions/sessions.js';
import type { Database } from '../../storage/database.js';
import { KnownDevice } from '../../users/known-device.entity.js';
import { notMeLinks } from '../../users/not-me-links.js';
import { voidAllTokens } from '../../users/one-time-tokens.js';
import type { Users } from '../../users/users.js';

interface Dependencies {
  database: Database;
  users: Users;
  sessions: Sessions;
  resets: PasswordResets;
  audit: Audit;
}

/** "This wasn't me". */
export class Disowning {
  constructor(private readonly deps: Dependencies) {}

  /** Its link lasts a week, which is too long to set a password with. So it only shuts out, and mails a reset link. */
  disown(client: Client, token: string): Promise<void> {
    const { database, users, sessions, resets, audit } = this.deps;
    return database.transaction(async (tx) => {
      const { user, payload } = await spendLink(tx, notMeLinks, token);
      const actor = { userId: user.id, client };
      // The intruder knows it, and would be back before the reset is done.
      await users.update(tx, user, { passwordHash: null, passwordVersion: user.passwordVersion + 1 });
      await voidAllTokens(tx, user);
      await sessions.endAll(tx, actor, user.id, 'revoked');
      await tx.manager.delete(KnownDevice, { id: payload.deviceId });
      await audit.record(tx, actor, 'sign_in.disowned', { userId: user.id });
      await resets.mailLink(tx, client, user, null);
    });
  }
}

import type { Client } from '../../access/visit.js';
import type { Grant } from '../../sessions/grants.js';
import type { Database } from '../../storage/database.js';
import { CODE_METHODS, type CodeChecker } from '../../two-factor/code-checker.js';
import type { Users } from '../../users/users.js';
import { challenges, type Door } from '../door.js';

export class SecondFactorSignIn {
  constructor(
    private readonly database: Database,
    private readonly door: Door,
    private readonly users: Users,
    private readonly codes: CodeChecker,
  ) {}

  async verify(client: Client, challengeToken: string, code: string): Promise<Grant> {
    const { userId } = await this.database.read((manager) => challenges.peek(manager, challengeToken));
    if (!userId) throw challenges.invalid();
    return this.codes.attempt({ userId: null, client }, userId, code, () =>
      this.door.enterUnchallenged(client, async (tx) => {
        const { payload } = await challenges.spend(tx, challengeToken);
        await this.codes.spend(tx, { userId, client }, userId, code);
        return { user: await this.users.lock(tx, userId), methods: [...payload.methods, ...CODE_METHODS] };
      }),
    );
  }
}

import type { Client } from '../../access/visit.js';
import type { Passwords } from '../../passwords/passwords.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import type { Teams } from '../../teams/teams.js';
import { ifGiven, parseIdentifiers, parseName, parseRequiredName } from '../../users/user-input.js';
import type { Users } from '../../users/users.js';
import type { Door } from '../door.js';
import type { Registration } from '../registration.js';
import type { RegisterInput } from './password-inputs.js';

interface Dependencies {
  door: Door;
  registration: Registration;
  users: Users;
  passwords: Passwords;
  teams: Teams;
  limits: RateLimits;
}

export class PasswordSignUp {
  constructor(private readonly deps: Dependencies) {}

  async register(client: Client, input: RegisterInput): Promise<Grant> {
    const { door, registration, users, passwords, teams, limits } = this.deps;
    registration.assertAllowed(false);
    const profile = { ...parseIdentifiers(input), name: ifGiven(input.name, parseName) };
    const teamName = ifGiven(input.teamName, (name) => parseRequiredName(name, 'teamName'));
    // A slip in the form costs no attempt, but each hash does.
    await passwords.checkNew(input.password, 'password');
    await limits.spendForAddress('registrationsPerAddress', client);
    const passwordHash = await passwords.hashNew(input.password, 'password');

    return door.enterUnchallenged(client, async (tx) => {
      const user = await registration.register(tx, client, { ...profile, passwordHash });
      if (teamName) {
        const team = await teams.found(tx, { userId: user.id, client }, teamName);
        await users.update(tx, user, { lastTeamId: team.id });
      }
      return { user, methods: ['pwd'] };
    });
  }
}

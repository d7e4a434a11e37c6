import type { Client } from '../../access/visit.js';
import type { EmailAddresses } from '../../account/email-addresses.js';
import type { Mail } from '../../mail/mail.js';
import type { Passwords } from '../../passwords/passwords.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { Grant } from '../../sessions/grants.js';
import { assertAddressedTo, type Invitees } from '../../teams/invitees.js';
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
  invitees: Invitees;
  addresses: EmailAddresses;
  mail: Mail;
  limits: RateLimits;
}

export class PasswordSignUp {
  constructor(private readonly deps: Dependencies) {}

  async register(client: Client, input: RegisterInput): Promise<Grant> {
    const { door, registration, users, passwords, teams, invitees, addresses, mail, limits } = this.deps;
    const { invitationToken } = input;
    registration.assertAllowed(Boolean(invitationToken));
    const invited = invitationToken ? (await invitees.peek(invitationToken)).email : null;
    const identifiers = parseIdentifiers({ ...input, email: input.email || invited });
    if (invited) assertAddressedTo(invited, identifiers.email);
    const profile = { ...identifiers, emailVerified: invited !== null, name: ifGiven(input.name, parseName) };
    const teamName = ifGiven(input.teamName, (name) => parseRequiredName(name, 'teamName'));
    const redirectTo = mail.destination(input.redirectTo);
    // A slip in the form costs no attempt, but each hash does.
    await passwords.checkNew(input.password, 'password');
    await limits.spendForAddress('registrationsPerAddress', client);
    const passwordHash = await passwords.hashNew(input.password, 'password');

    return door.enterUnchallenged(client, async (tx) => {
      const user = await registration.register(tx, client, { ...profile, passwordHash }, invited !== null);
      const actor = { userId: user.id, client };
      const joined = invitationToken ? await invitees.redeem(tx, actor, user, invitationToken) : null;
      const founded = teamName ? await teams.found(tx, actor, teamName) : null;
      await users.update(tx, user, { lastTeamId: founded?.id ?? joined?.teamId });
      await addresses.sendVerification(tx, actor, user, redirectTo);
      return { user, methods: ['pwd'] };
    });
  }
}

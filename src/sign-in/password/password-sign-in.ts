import type { Client } from '../../access/visit.js';
import { badInput } from '../../errors.js';
import type { Passwords } from '../../passwords/passwords.js';
import type { Grant } from '../../sessions/grants.js';
import { emailKey, usernameKey } from '../../users/user-input.js';
import type { Users } from '../../users/users.js';
import type { Challenge, Door } from '../door.js';
import type { LoginInput } from './password-inputs.js';

const MAX_IDENTIFIER_LENGTH = 320;

export class PasswordSignIn {
  constructor(
    private readonly door: Door,
    private readonly users: Users,
    private readonly passwords: Passwords,
  ) {}

  async login(client: Client, input: LoginInput): Promise<Grant | Challenge> {
    const [email, username] = [input.email?.trim(), input.username?.trim()];
    const typed = email || username;
    if (!typed || (email && username)) throw badInput('email', 'Give an email or a username, but not both.');
    if (typed.length > MAX_IDENTIFIER_LENGTH) {
      const field = email ? 'email' : 'username';
      throw badInput(field, `${field} must be at most ${MAX_IDENTIFIER_LENGTH} characters long.`);
    }

    this.passwords.assertRoom();
    const user = await (email ? this.users.findByAddress(email) : this.users.findByUsername(typed));
    const identifier = email ? emailKey(email) : usernameKey(typed);
    const proof = await this.passwords.prove(
      { userId: null, client },
      { user, identifier, password: input.password, field: 'password' },
    );
    return this.door.enter(client, async (tx) => ({ user: await proof(tx), methods: ['pwd'] }));
  }
}

import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { SetupError } from '../errors.js';
import { ifGiven, parseIdentifiers, parseName } from '../users/user-input.js';
import { readPassword } from './read-password.js';
import { OPERATOR, withServices } from './with-services.js';

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ args, options: { email: text, username: text, name: text, role: text } });
  if (!values.email && !values.username) throw new SetupError('Give --email, --username or both.');
  const identifiers = parseIdentifiers(values);
  const name = ifGiven(values.name, parseName);

  await withServices(loadSettings(), async ({ database, users, passwords, policy }) => {
    const role = policy.roles.parse(values.role ?? 'ADMIN');
    const passwordHash = await passwords.hashNew(await readPassword(), 'password');
    // The operator vouches for the address.
    const fields = { ...identifiers, emailVerified: identifiers.email !== null, name, role, passwordHash };
    const user = await database.transaction((tx) => users.create(tx, OPERATOR, fields));
    console.log(`Created ${role} ${user.email ?? user.username ?? ''} with the id ${user.id}`);
  });
}

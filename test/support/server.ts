import { createGatehouse, type GatehouseOptions } from '../../src/index.js';
import type { RegisterInput } from '../generated/operations.js';
import { onCleanup } from './cleanup.js';
import { Client } from './client.js';
import { freePort } from './loopback.js';
import { signIn, signUp } from './person.js';
import { createStores, type Stores } from './stores.js';

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/** A real server in this process. Pass the stores of another to get a replica of it. */
export async function startServer(options: GatehouseOptions = {}, sharedStores?: Stores) {
  const stores = sharedStores ?? (await createStores());
  const logs: Record<string, unknown>[] = [];
  const log = (level: string) => (details: object, message: string) =>
    void logs.push({ level, message, ...details });
  const port = options.port ?? (await freePort());
  const gatehouse = await createGatehouse({
    ...stores.settings,
    port,
    bcryptCost: 4,
    rateLimits: false,
    logger: { debug: log('debug'), info: log('info'), warn: log('warn'), error: log('error') },
    ...options,
  });
  onCleanup(() => gatehouse.close());
  await gatehouse.listen();
  const url = `http://127.0.0.1:${port}`;
  const guest = new Client(`${url}/graphql`);

  return {
    gatehouse,
    url,
    stores,
    logs,
    /** A client with no token. */
    guest,
    signUp: (input?: Partial<RegisterInput>) => signUp(guest, input),
    signIn: (email: string, password?: string) => signIn(guest, email, password),
    /** A new user who holds this instance role. */
    async signUpAs(role: string) {
      const { id, email } = await signUp(guest);
      await stores.sql('UPDATE users SET role = ? WHERE id = ?', [role, id]);
      return signIn(guest, email);
    },
    /** A new user who holds this role in a team, and acts in it. */
    async signUpInto(teamId: string, role: string) {
      const person = await signUp(guest);
      await stores.sql('INSERT INTO memberships (teamId, userId, role, createdAt) VALUES (?, ?, ?, ?)', [
        teamId,
        person.id,
        role,
        Date.now(),
      ]);
      await person.switchTeam(teamId);
      return person;
    },
  };
}

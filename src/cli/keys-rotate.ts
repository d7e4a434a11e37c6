import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { duration } from '../config/setting-types.js';
import { SetupError } from '../errors.js';
import { KEY_RELOAD_MS, StoredKeyRing } from '../tokens/stored-key-ring.js';
import { OPERATOR, withServices } from './with-services.js';

/** Longer than the minute for which other services may keep the JWKS. */
const DEFAULT_DELAY = '65s';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { after: { type: 'string' }, leaked: { type: 'boolean' } } });
  if (values.leaked && values.after) throw new SetupError('--leaked acts at once, so it takes no --after.');
  const delay = duration.safeParse(values.after ?? DEFAULT_DELAY);
  if (!delay.success) throw new SetupError(`--after ${delay.error.issues[0]?.message ?? ''}.`);

  const key = await withServices(loadSettings(), async ({ database, vault, settings, audit }) => {
    const ring = await StoredKeyRing.open(database, vault, settings.accessTokenTtl);
    const made = await (values.leaked ? ring.replaceAll() : ring.rotate(delay.data));
    await database.transaction((tx) =>
      audit.record(tx, OPERATOR, 'keys.rotated', {
        details: { keyId: made.id, leaked: values.leaked ?? false },
      }),
    );
    return made;
  });
  // So that what is printed already holds on every replica.
  await sleep(2 * KEY_RELOAD_MS);
  console.log(
    values.leaked
      ? `The key ${key.id} signs now, and all earlier keys are retired. Clients get TOKEN_EXPIRED, and refresh.`
      : `The key ${key.id} is published, and signs from ${new Date(key.signsFrom).toISOString()}. The old one stays until its tokens have expired.`,
  );
}

import { Ladder } from '../access/ladder.js';
import type { Policy } from '../access/parse-guard.js';
import { ScopeCatalog } from '../access/scopes.js';
import { createLogger, type Logger } from '../config/logger.js';
import { Outbound } from '../config/outbound-fetch.js';
import { PublicAddress } from '../config/public-address.js';
import { settingWarnings } from '../config/setting-warnings.js';
import type { Settings } from '../config/settings.js';
import { messageOf, SetupError } from '../errors.js';
import type { Languages } from '../languages/languages.js';
import { loadLanguages } from '../languages/load-languages.js';
import { loadArgon2 } from '../passwords/load-argon2.js';
import type { PasswordHasher } from '../passwords/password-hasher.js';
import { WorkerHasher } from '../passwords/worker-hasher.js';
import { openPlaces, type Locate } from '../places/places.js';
import { LiveSessions } from '../sessions/live-sessions.js';
import type { Database } from '../storage/database.js';
import { openDatabase } from '../storage/open-database.js';
import { RedisLink } from '../storage/redis-link.js';
import { unlockInstallation } from '../storage/unlock-installation.js';
import type { Vault } from '../storage/vault.js';
import type { KeyRing } from '../tokens/key-ring.js';
import { ownKeyRing } from '../tokens/own-key-ring.js';
import { StoredKeyRing } from '../tokens/stored-key-ring.js';
import { entities } from './entities.js';
import type { Extensions } from './extensions.js';
import type { Teardown } from './teardown.js';

/** The parts that hold a connection, a thread or a key. */
export interface Foundation {
  settings: Settings;
  extensions: Extensions;
  teardown: Teardown;
  policy: Policy;
  scopes: ScopeCatalog;
  address: PublicAddress;
  languages: Languages;
  locate: Locate;
  logger: Logger;
  database: Database;
  redis: RedisLink | null;
  vault: Vault;
  keys: KeyRing;
  hasher: PasswordHasher;
  hashQueueSize: () => number;
  live: LiveSessions;
  outbound: Outbound;
}

export function policyOf(settings: Settings): Policy {
  return { roles: new Ladder(settings.roles), teamRoles: new Ladder(settings.teamRoles) };
}

function assertArgon2(): void {
  try {
    loadArgon2();
  } catch (error) {
    throw new SetupError(`PASSWORD_HASH is argon2id. ${messageOf(error)}`);
  }
}

export async function openFoundation(
  settings: Settings,
  extensions: Extensions,
  teardown: Teardown,
): Promise<Foundation> {
  const logger = extensions.logger ?? createLogger(settings);
  for (const warning of settingWarnings(settings, extensions)) logger.warn({}, warning);
  if (settings.passwordHash === 'argon2id' && !extensions.passwordHasher) assertArgon2();
  const languages = await loadLanguages(settings, extensions.languages);
  const locate = await openPlaces(settings.geoipDatabase);

  const { database, migrated } = await openDatabase(settings, entities);
  teardown.add(() => database.close());
  if (migrated.length > 0) logger.info({ migrations: migrated }, 'Migrated the database');
  const { vault, namespace } = await unlockInstallation(database, settings);
  const keys = await (extensions.signingKey
    ? ownKeyRing(extensions.signingKey)
    : StoredKeyRing.open(database, vault, settings.accessTokenTtl));

  const redis = await RedisLink.open(settings, namespace, logger);
  teardown.add(() => redis?.close());
  const live = new LiveSessions(database, redis, settings);
  teardown.add(() => live.stop());
  await live.start();

  const workers = new WorkerHasher(settings);
  teardown.add(() => workers.close());

  const outbound = new Outbound(settings);
  teardown.add(() => outbound.close());

  const hasher = extensions.passwordHasher ?? workers;
  const policy = { ...policyOf(settings), scopes: extensions.scopes };
  return {
    settings,
    extensions,
    teardown,
    policy,
    scopes: new ScopeCatalog(policy),
    address: new PublicAddress(settings),
    languages,
    locate,
    logger,
    database,
    redis,
    vault,
    keys,
    hasher,
    hashQueueSize: () => workers.queueSize,
    live,
    outbound,
  };
}

import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import { SetupError } from '../errors.js';
import { isDuplicate } from './database-errors.js';
import type { Database } from './database.js';
import { Installation } from './installation.entity.js';
import type { Transaction } from './transaction.js';
import { randomSecret, Vault } from './vault.js';

type SecretSettings = Pick<Settings, 'authSecret' | 'authSecretPrevious' | 'dataDir'>;

const ID = 'gatehouse';
const PURPOSE = 'installation key';

/** Opens the installation's key with AUTH_SECRET, and makes that key at the first start. */
export async function unlockInstallation(
  database: Database,
  settings: SecretSettings,
): Promise<{ vault: Vault; namespace: string }> {
  const { namespace, sealedKey } = await findOrCreate(database, settings);
  const { key, isUnderPrevious } = openKey(sealedKey, settings);
  if (isUnderPrevious && settings.authSecret) {
    const resealed = new Vault(settings.authSecret).seal(PURPOSE, key);
    await database.transaction((tx) =>
      tx.manager.update(Installation, { id: ID, sealedKey }, { sealedKey: resealed }),
    );
  }
  return { namespace, vault: new Vault(key) };
}

/** Refuses a wrong secret before any migration has changed the database. A new one has nothing to check. */
export async function checkSecret(database: Database, settings: SecretSettings): Promise<void> {
  const found = await database
    .read((manager) =>
      manager.findOne(Installation, { select: { id: true, sealedKey: true }, where: { id: ID } }),
    )
    .catch(() => null);
  if (found) openKey(found.sealedKey, settings);
}

function openKey(sealedKey: string, settings: SecretSettings): { key: string; isUnderPrevious: boolean } {
  const { authSecret, authSecretPrevious } = settings;
  for (const secret of [authSecret ?? readGeneratedSecret(settings), authSecretPrevious]) {
    try {
      if (secret)
        return {
          key: new Vault(secret).open(PURPOSE, sealedKey),
          isUnderPrevious: secret === authSecretPrevious && secret !== authSecret,
        };
    } catch {
      continue;
    }
  }
  const wrong = authSecretPrevious
    ? 'Neither AUTH_SECRET nor AUTH_SECRET_PREVIOUS is'
    : `${authSecret ? 'AUTH_SECRET' : secretPath(settings)} is not`;
  const advice = authSecretPrevious ? '' : ' To change the secret, give the old one as AUTH_SECRET_PREVIOUS.';
  throw new SetupError(`${wrong} the secret of this database. Nothing was changed.${advice}`);
}

/** Serialises rare work that has no row of its own to lock, across all replicas. */
export async function lockInstallation(tx: Transaction): Promise<void> {
  await tx.lock(Installation, { id: ID });
}

async function findOrCreate(database: Database, settings: SecretSettings): Promise<Installation> {
  const found = await database.read((manager) => manager.findOneBy(Installation, { id: ID }));
  if (found) return found;
  const installation = {
    id: ID,
    namespace: randomBytes(6).toString('hex'),
    sealedKey: new Vault(settings.authSecret ?? generateSecret(settings)).seal(PURPOSE, randomSecret()),
  };
  try {
    await database.transaction((tx) => tx.manager.insert(Installation, installation));
    return installation;
  } catch (error) {
    if (isDuplicate(error)) return findOrCreate(database, settings);
    throw error;
  }
}

function secretPath({ dataDir }: SecretSettings): string {
  return join(dataDir, 'auth-secret');
}

function generateSecret(settings: SecretSettings): string {
  // A link appears whole or not at all, and fails if another process was first.
  const draft = `${secretPath(settings)}.${randomBytes(4).toString('hex')}`;
  writeFileSync(draft, `${randomSecret()}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, secretPath(settings));
  } catch (error) {
    if (!existsSync(secretPath(settings))) throw error;
  } finally {
    rmSync(draft);
  }
  return readGeneratedSecret(settings);
}

function readGeneratedSecret(settings: SecretSettings): string {
  const path = secretPath(settings);
  if (existsSync(path)) return readFileSync(path, 'utf8').trim();
  throw new SetupError(
    `This database was set up with a secret, but AUTH_SECRET is not set and ${path} is missing.`,
  );
}

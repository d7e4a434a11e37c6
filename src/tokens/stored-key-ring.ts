import { calculateJwkThumbprint, exportJWK, generateKeyPair, importJWK, type JWK } from 'jose';
import type { Database } from '../storage/database.js';
import { lockInstallation } from '../storage/unlock-installation.js';
import type { Vault } from '../storage/vault.js';
import type { KeyRing, TokenKey } from './key-ring.js';
import { SigningKey } from './signing-key.entity.js';

const ALGORITHM = 'ES256';

/** The keys in the database. Of replicas that start together on an empty one, only the first makes a key. */
export async function loadKeyRing(database: Database, vault: Vault): Promise<KeyRing> {
  const rows = await database.transaction(async (tx) => {
    await lockInstallation(tx);
    if (!(await tx.manager.exists(SigningKey))) await tx.manager.insert(SigningKey, await generateKey(vault));
    return tx.manager.find(SigningKey, { order: { signsFrom: 'DESC' } });
  });
  const accepted = await Promise.all(rows.map((row) => openKey(row, vault)));
  return { signing: accepted[0] as TokenKey, accepted };
}

async function generateKey(vault: Vault): Promise<SigningKey> {
  const { publicKey, privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
  const publicJwk = await exportJWK(publicKey);
  const id = await calculateJwkThumbprint(publicJwk);
  return {
    id,
    publicJwk: { ...publicJwk, kid: id, alg: ALGORITHM, use: 'sig' },
    sealedPrivateJwk: vault.seal(`signing key ${id}`, JSON.stringify(await exportJWK(privateKey))),
    signsFrom: Date.now(),
  };
}

async function openKey({ id, publicJwk, sealedPrivateJwk }: SigningKey, vault: Vault): Promise<TokenKey> {
  const privateJwk = JSON.parse(vault.open(`signing key ${id}`, sealedPrivateJwk)) as JWK;
  // The public half is taken from the sealed one, so that write access to the table cannot add a key.
  const { d: _private, ...publicHalf } = privateJwk;
  return {
    id,
    algorithm: ALGORITHM,
    signWith: await importJWK(privateJwk, ALGORITHM),
    verifyWith: await importJWK(publicHalf, ALGORITHM),
    publicJwk,
  };
}

import { calculateJwkThumbprint, exportJWK, generateKeyPair, importJWK, type JWK } from 'jose';
import { IsNull, MoreThan } from 'typeorm';
import type { Database } from '../storage/database.js';
import { lockInstallation } from '../storage/unlock-installation.js';
import type { Vault } from '../storage/vault.js';
import type { KeyRing, TokenKey } from './key-ring.js';
import { SigningKey } from './signing-key.entity.js';

const ALGORITHM = 'ES256';
/** How often a server reads the keys again. */
export const KEY_RELOAD_MS = 1000;
/** For clocks that disagree, and for a replica that learned late of the next key. */
const OVERLAP_MS = 5000;

// Written out, since it runs every second and building it costs more than sending it.
const ALL_KEYS =
  'SELECT id, sealedPrivateJwk, signsFrom, retiredAt FROM signing_keys ORDER BY signsFrom DESC';

interface OpenKey extends TokenKey {
  signsFrom: number;
}

/** The keys in the database, which all replicas share. */
export class StoredKeyRing implements KeyRing {
  /** Newest first. */
  accepted: readonly OpenKey[] = [];
  retiredIds: readonly string[] = [];
  private reloading: Promise<void> | undefined;

  private constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly tokenTtlMs: number,
  ) {}

  /** Of replicas that start together on an empty database, only the first makes a key. */
  static async open(database: Database, vault: Vault, tokenTtlMs: number): Promise<StoredKeyRing> {
    await database.transaction(async (tx) => {
      await lockInstallation(tx);
      if (!(await tx.manager.exists(SigningKey)))
        await tx.manager.insert(SigningKey, await generateKey(vault, Date.now()));
    });
    const ring = new StoredKeyRing(database, vault, tokenTtlMs);
    await ring.reload();
    return ring;
  }

  get signing(): TokenKey {
    return (this.accepted.find(({ signsFrom }) => signsFrom <= Date.now()) ??
      this.accepted.at(-1)) as TokenKey;
  }

  reload(): Promise<void> {
    return (this.reloading ??= this.read().finally(() => (this.reloading = undefined)));
  }

  /** Publishes a new key now, which signs after `delayMs`. It replaces one that was still waiting. */
  rotate(delayMs: number): Promise<SigningKey> {
    return this.database.transaction(async (tx) => {
      await lockInstallation(tx);
      await tx.manager.delete(SigningKey, { signsFrom: MoreThan(Date.now() + OVERLAP_MS) });
      const key = await generateKey(this.vault, Date.now() + delayMs);
      await tx.manager.insert(SigningKey, key);
      return key;
    });
  }

  /** Retires every key at once, and makes a new one. */
  replaceAll(): Promise<SigningKey> {
    return this.database.transaction(async (tx) => {
      await lockInstallation(tx);
      await tx.manager.update(SigningKey, { retiredAt: IsNull() }, { retiredAt: Date.now() });
      const key = await generateKey(this.vault, Date.now());
      await tx.manager.insert(SigningKey, key);
      return key;
    });
  }

  private async read(): Promise<void> {
    const rows = await this.database.read((manager) => manager.query<SigningKey[]>(ALL_KEYS));
    const usable = rows.filter(({ retiredAt }) => retiredAt === null);
    // A key is done with once the last token from before its successor has expired.
    const outlived = usable.filter(
      (_row, index) => (usable[index - 1]?.signsFrom ?? Infinity) + this.tokenTtlMs + OVERLAP_MS < Date.now(),
    );
    const kept = usable.filter((row) => !outlived.includes(row));
    this.accepted = await Promise.all(
      kept.map(async (row) => this.accepted.find(({ id }) => id === row.id) ?? openKey(row, this.vault)),
    );
    this.retiredIds = rows.filter((row) => !kept.includes(row)).map(({ id }) => id);
  }
}

async function generateKey(vault: Vault, signsFrom: number): Promise<SigningKey> {
  const { publicKey, privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
  const id = await calculateJwkThumbprint(await exportJWK(publicKey));
  const sealedPrivateJwk = vault.seal(`signing key ${id}`, JSON.stringify(await exportJWK(privateKey)));
  return { id, sealedPrivateJwk, signsFrom, retiredAt: null };
}

/** The public half comes from the sealed one, so that write access to the table cannot add a key. */
async function openKey({ id, sealedPrivateJwk, signsFrom }: SigningKey, vault: Vault): Promise<OpenKey> {
  const privateJwk = JSON.parse(vault.open(`signing key ${id}`, sealedPrivateJwk)) as JWK;
  const { d: _private, ...publicHalf } = privateJwk;
  return {
    id,
    algorithm: ALGORITHM,
    signWith: await importJWK(privateJwk, ALGORITHM),
    verifyWith: await importJWK(publicHalf, ALGORITHM),
    publicJwk: { ...publicHalf, kid: id, alg: ALGORITHM, use: 'sig' },
    signsFrom,
  };
}

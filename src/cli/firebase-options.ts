import { readTextFile } from '../config/read-text-file.js';
import { messageOf, SetupError } from '../errors.js';
import type { FirebaseParameters } from '../passwords/firebase-hash.js';
import { checkFirebaseCost, readBase64 } from '../passwords/parse-hash.js';

const text = { type: 'string' } as const;

export const FIREBASE_OPTIONS = {
  'firebase-config': text,
  'firebase-signer-key': text,
  'firebase-salt-separator': text,
  'firebase-rounds': text,
  'firebase-mem-cost': text,
};

type Values = Partial<Record<keyof typeof FIREBASE_OPTIONS, string>>;

/** From flags, or from a file with the `hash_config { … }` that the Firebase console shows. */
export function readFirebaseOptions(values: Values): FirebaseParameters | undefined {
  if (!Object.keys(FIREBASE_OPTIONS).some((name) => name in values)) return undefined;
  const config = values['firebase-config'] ? readTextFile(values['firebase-config']) : '';
  const given = (flag: keyof Values, entry: string): string | undefined =>
    values[flag] ?? new RegExp(`${entry}["']?\\s*[:=] *["']?([^\\s"',}]*)`).exec(config)?.[1];
  const bytes = (flag: keyof Values, entry: string): Buffer => {
    const value = given(flag, entry);
    const decoded = value === undefined ? null : readBase64(value);
    if (!decoded)
      throw new SetupError(`Give --${flag} in base64, or ${entry} in the file of --firebase-config.`);
    return decoded;
  };

  const signerKey = bytes('firebase-signer-key', 'base64_signer_key');
  const saltSeparator = bytes('firebase-salt-separator', 'base64_salt_separator');
  const rounds = Number(given('firebase-rounds', 'rounds') ?? 8);
  const memCost = Number(given('firebase-mem-cost', 'mem_cost') ?? 14);
  try {
    checkFirebaseCost(memCost, rounds);
  } catch (error) {
    throw new SetupError(`With this --firebase-rounds and --firebase-mem-cost, ${messageOf(error)}.`);
  }
  return { signerKey, saltSeparator, rounds, memCost };
}

/** Turns passwords into hashes, and checks them. */
export interface PasswordHasher {
  hash(password: string): Promise<string>;
  verify(password: string, hash: string): Promise<boolean>;
  /** Whether a hash that has just matched should be replaced by a new one. */
  needsRehash?(hash: string, password: string): boolean;
}

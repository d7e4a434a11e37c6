/** Turns passwords into hashes, and checks them. */
export interface PasswordHasher {
  hash(password: string): Promise<string>;
  verify(password: string, hash: string): Promise<boolean>;
  /** Whether a hash that has just matched should be replaced by a new one. */
  needsRehash?(hash: string, password: string): boolean;
  /** Throws if there is no room for more work just now, so that a login can be shed before it costs a query. */
  assertRoom?(): void;
}

import type { CryptoKey, JWK, KeyObject } from 'jose';

export interface TokenKey {
  readonly id: string;
  readonly algorithm: string;
  readonly signWith: CryptoKey | KeyObject | Uint8Array;
  readonly verifyWith: CryptoKey | KeyObject | Uint8Array;
  /** Null for a shared secret, which is never published. */
  readonly publicJwk: JWK | null;
}

/** The keys that access tokens are signed and checked with. */
export interface KeyRing {
  readonly signing: TokenKey;
  /** Every key whose tokens are accepted. */
  readonly accepted: readonly TokenKey[];
  /** Keys that were once ours. */
  readonly retiredIds: readonly string[];
  /** Picks up a rotation. */
  reload(): Promise<void>;
}

import { createRequire } from 'node:module';

/** Loaded when it is first needed, so that an install without its binary still has the other hashes. */
export function loadArgon2(): typeof import('@node-rs/argon2') {
  try {
    return createRequire(import.meta.url)('@node-rs/argon2') as typeof import('@node-rs/argon2');
  } catch (cause) {
    throw new Error(
      `Argon2 needs the binary of @node-rs/argon2 for ${process.platform}-${process.arch}, which does not load. ` +
        'Install the dependencies on this machine, without --omit=optional.',
      { cause },
    );
  }
}

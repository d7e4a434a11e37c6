import type { Logger } from '../config/logger.js';
import type { PasswordHasher } from '../passwords/password-hasher.js';

/** The options that are code, and so cannot come from the environment. */
export interface Extensions {
  /** Takes the place of pino. */
  logger?: Logger;
  /** Takes the place of bcrypt and Argon2id. */
  passwordHasher?: PasswordHasher;
}

import type { PubSub } from 'type-graphql';
import type { ScopeGrants } from '../access/scopes.js';
import type { Logger } from '../config/logger.js';
import type { Variables } from '../gateway/variables.js';
import type { ExtractToken } from '../http/request/request-transport.js';
import type { LanguageLines } from '../languages/load-languages.js';
import type { Mailer } from '../mail/mailer.js';
import type { MailTemplates } from '../mail/templates.js';
import type { PasswordHasher } from '../passwords/password-hasher.js';
import type { Provider } from '../sign-in/providers/provider.js';
import type { AddClaims } from '../tokens/access-tokens.js';
import type { OwnSigningKey } from '../tokens/own-key-ring.js';
import type { OnUserCreated } from '../users/users.js';

/** The options that are code, and so cannot come from the environment. */
export interface Extensions {
  /** Your type-graphql resolvers: classes, or instances of those that take arguments. */
  resolvers?: readonly object[];
  /** For your type-graphql subscriptions that use `topics`. */
  pubSub?: PubSub;
  /** The scopes that each role is granted, for `@requiresScopes`. Custom roles draw on those under `teamRoles`. */
  scopes?: ScopeGrants;
  /** The values for `${NAME}` in the gateway's file, such as `process.env`. */
  gatewayVariables?: Variables;
  /** Takes the place of pino. */
  logger?: Logger;
  /** Takes the place of bcrypt and Argon2id. */
  passwordHasher?: PasswordHasher;
  /** Takes the place of reading the Authorization header. */
  extractToken?: ExtractToken;
  /** Takes the place of the generated ES256 keys. */
  signingKey?: OwnSigningKey;
  claims?: AddClaims;
  onUserCreated?: OnUserCreated;
  /** Takes the place of SMTP and the outbox folder. */
  mailer?: Mailer;
  mailTemplates?: Partial<MailTemplates>;
  /** More languages for pages and mail, or other words for a line: what `languagesFile` would hold. */
  languages?: LanguageLines;
  /** Providers beside those that the settings turn on. */
  providers?: readonly Provider[];
}

const NAMES: Record<keyof Extensions, true> = {
  resolvers: true,
  pubSub: true,
  scopes: true,
  gatewayVariables: true,
  logger: true,
  passwordHasher: true,
  extractToken: true,
  signingKey: true,
  claims: true,
  onUserCreated: true,
  mailer: true,
  mailTemplates: true,
  languages: true,
  providers: true,
};

/** The options that are not extensions. */
export function withoutExtensions<Options extends Extensions>(
  options: Options,
): Omit<Options, keyof Extensions> {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => !Object.hasOwn(NAMES, name)),
  ) as Options;
}

export {
  Auth,
  CurrentUser,
  currentUser,
  FromCaller,
  HasRole,
  MustOwn,
  OwnedBy,
  Public,
  type AuthOptions,
  type FromCallerOptions,
  type HasRoleOptions,
  type MustOwnOptions,
  type OwnedByOptions,
  type SignedInUser,
} from './access/decorators.js';
export { RequiresScopes } from './access/requires-scopes.js';
export type { ScopeGrants } from './access/scopes.js';
export { guardTypeDefs } from './access/directives.js';
export { guardSchema, type GuardOptions } from './wiring/guard-schema.js';
export type { Principal, Profile, TeamStanding } from './access/principal.js';
export type { GatehouseContext } from './access/visit.js';
export type { Logger } from './config/logger.js';
export { GatehouseError, SetupError, type ErrorCode } from './errors.js';
export { createGatehouse, type Gatehouse, type GatehouseOptions } from './gatehouse.js';
export type { LanguageLines } from './languages/load-languages.js';
export type { PasswordHasher } from './passwords/password-hasher.js';
export { TeamType as Team } from './teams/team.type.js';
export { UserType as User } from './users/user.type.js';
export type { MailContent, Mailer, MailMessage } from './mail/mailer.js';
export type { MailTemplates } from './mail/templates.js';
export type {
  CustomProvider,
  OAuthProvider,
  OpenIdProvider,
  Provider,
  ProviderAttempt,
  ProviderProfile,
} from './sign-in/providers/provider.js';

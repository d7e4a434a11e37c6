import { Audit } from '../audit/audit.js';
import { Passwords } from '../passwords/passwords.js';
import { RateLimits } from '../rate-limits/rate-limits.js';
import { Authenticator } from '../sessions/authenticator.js';
import { Grants } from '../sessions/grants.js';
import { RefreshTokens } from '../sessions/refresh-tokens.js';
import { Refresher } from '../sessions/refresher.js';
import { Sessions } from '../sessions/sessions.js';
import { Door } from '../sign-in/door.js';
import { Registration } from '../sign-in/registration.js';
import { TeamDirectory } from '../teams/team-directory.js';
import { Teams } from '../teams/teams.js';
import { AccessTokens } from '../tokens/access-tokens.js';
import { TokenForwarder } from '../tokens/token-forwarder.js';
import { CodeChecker } from '../two-factor/code-checker.js';
import { Users } from '../users/users.js';
import type { Foundation } from './foundation.js';

/** The services that more than one flow needs. A class takes the ones that it names in its own type. */
export interface Services extends Foundation {
  audit: Audit;
  limits: RateLimits;
  users: Users;
  passwords: Passwords;
  codes: CodeChecker;
  accessTokens: AccessTokens;
  forwarder: TokenForwarder;
  sessions: Sessions;
  grants: Grants;
  refresher: Refresher;
  authenticator: Authenticator;
  teams: Teams;
  directory: TeamDirectory;
  door: Door;
  registration: Registration;
}

export function createServices(foundation: Foundation): Services {
  const { settings, extensions, policy, address, logger, database, redis, vault, keys, hasher, live } =
    foundation;
  const audit = new Audit(logger);
  const limits = new RateLimits(settings.rateLimits, redis);
  const users = new Users(database, audit, policy, extensions.onUserCreated);
  const accessTokens = new AccessTokens(keys, address, settings, extensions.claims);
  const refreshTokens = new RefreshTokens(vault);
  const sessions = new Sessions(database, live, audit, settings);
  const grants = new Grants(accessTokens, refreshTokens, settings);
  return {
    ...foundation,
    audit,
    limits,
    users,
    passwords: new Passwords(hasher, settings, limits, database, audit),
    codes: new CodeChecker(database, vault, limits, audit),
    accessTokens,
    forwarder: new TokenForwarder(accessTokens),
    sessions,
    grants,
    refresher: new Refresher(database, sessions, refreshTokens, grants, settings),
    authenticator: new Authenticator(accessTokens, live),
    teams: new Teams(database, live, audit),
    directory: new TeamDirectory(database, policy.teamRoles),
    door: new Door(database, sessions, grants, audit),
    registration: new Registration(users, settings),
  };
}

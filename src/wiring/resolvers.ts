import { AccountResolver } from '../account/account.resolver.js';
import { PasswordChanges } from '../account/password-changes.js';
import { Profiles } from '../account/profiles.js';
import { Reauthentication } from '../account/reauthentication.js';
import { SessionEndedResolver } from '../sessions/session-ended.resolver.js';
import { SessionsResolver } from '../sessions/sessions.resolver.js';
import { TokensResolver } from '../sessions/tokens.resolver.js';
import { PasswordSignIn } from '../sign-in/password/password-sign-in.js';
import { PasswordSignUp } from '../sign-in/password/password-sign-up.js';
import { PasswordResolver } from '../sign-in/password/password.resolver.js';
import { SecondFactorSignIn } from '../sign-in/second-factor/second-factor-sign-in.js';
import { SecondFactorResolver } from '../sign-in/second-factor/second-factor.resolver.js';
import { ActiveTeam } from '../teams/active-team.js';
import {
  MembershipFieldsResolver,
  SessionTeamResolver,
  UserTeamsResolver,
} from '../teams/team-fields.resolver.js';
import { TeamsResolver } from '../teams/teams.resolver.js';
import { TwoFactor } from '../two-factor/two-factor.js';
import { TwoFactorResolver } from '../two-factor/two-factor.resolver.js';
import { UsersResolver } from '../users/users.resolver.js';
import type { Services } from './services.js';

/** The resolvers of Gatehouse's own API. */
export function createResolvers(services: Services): object[] {
  const { database, users, sessions, live, audit, door, directory } = services;
  return [
    new UsersResolver(users),
    new PasswordResolver(new PasswordSignUp(services), new PasswordSignIn(door, users, services.passwords)),
    new SecondFactorResolver(new SecondFactorSignIn(database, door, users, services.codes)),
    new TokensResolver(services.refresher, services.authenticator, sessions),
    new SessionsResolver(database, sessions),
    new SessionEndedResolver(),
    new AccountResolver(
      new Profiles(database, users, live, audit),
      new PasswordChanges(services),
      new Reauthentication(services),
    ),
    new TwoFactorResolver(new TwoFactor(services)),
    new TeamsResolver(
      database,
      services.teams,
      directory,
      new ActiveTeam(database, users, sessions, services.grants),
      services.limits,
    ),
    new MembershipFieldsResolver(directory, users),
    new UserTeamsResolver(directory),
    new SessionTeamResolver(directory),
  ];
}

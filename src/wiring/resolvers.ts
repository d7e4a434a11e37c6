import { AccountDeletion } from '../account/account-deletion.js';
import { AccountFacts } from '../account/account-facts.js';
import { AccountFactsResolver, UserAccountResolver } from '../account/account-facts.resolver.js';
import { AccountResolver } from '../account/account.resolver.js';
import { DeletionResolver } from '../account/deletion.resolver.js';
import { MailedLinksResolver } from '../account/mailed-links.resolver.js';
import { OwnProfile } from '../account/own-profile.js';
import { PasswordChanges } from '../account/password-changes.js';
import { PasswordResets } from '../account/password-resets.js';
import { Reauthentication } from '../account/reauthentication.js';
import { AdminResolver } from '../admin/admin.resolver.js';
import { Administration } from '../admin/administration.js';
import { ApiKeys } from '../api-keys/api-keys.js';
import { ApiKeysResolver } from '../api-keys/api-keys.resolver.js';
import { AuditTrail } from '../audit/audit-trail.js';
import { AuditResolver } from '../audit/audit.resolver.js';
import { SessionEndedResolver } from '../sessions/session-ended.resolver.js';
import { SessionsResolver } from '../sessions/sessions.resolver.js';
import { SignOut } from '../sessions/sign-out.js';
import { TokensResolver } from '../sessions/tokens.resolver.js';
import { MagicLinkResolver } from '../sign-in/magic-link/magic-link.resolver.js';
import { MagicLinks } from '../sign-in/magic-link/magic-links.js';
import { PasswordSignIn } from '../sign-in/password/password-sign-in.js';
import { PasswordSignUp } from '../sign-in/password/password-sign-up.js';
import { PasswordResolver } from '../sign-in/password/password.resolver.js';
import { Disowning } from '../sign-in/risk/disowning.js';
import { DisowningResolver } from '../sign-in/risk/disowning.resolver.js';
import { SecondFactorSignIn } from '../sign-in/second-factor/second-factor-sign-in.js';
import { SecondFactorResolver } from '../sign-in/second-factor/second-factor.resolver.js';
import { ActiveTeam } from '../teams/active-team.js';
import { CustomRoles } from '../teams/custom-roles.js';
import { CustomRolesResolver } from '../teams/custom-roles.resolver.js';
import { Invitations } from '../teams/invitations.js';
import { InvitationFieldsResolver, InvitationsResolver } from '../teams/invitations.resolver.js';
import { Invitees } from '../teams/invitees.js';
import { Members } from '../teams/members.js';
import { MembersResolver } from '../teams/members.resolver.js';
import { ReceivedInvitationsResolver } from '../teams/received-invitations.resolver.js';
import {
  MembershipFieldsResolver,
  SessionTeamResolver,
  UserTeamsResolver,
} from '../teams/team-fields.resolver.js';
import { TeamsResolver } from '../teams/teams.resolver.js';
import { TwoFactor } from '../two-factor/two-factor.js';
import { TwoFactorResolver } from '../two-factor/two-factor.resolver.js';
import { UsersResolver } from '../users/users.resolver.js';
import { createConsoleResolvers } from './console.js';
import type { Inspector } from './inspector.js';
import type { Services } from './services.js';

export interface Resolvers {
  /** These join the graph at /graphql, where a new name may clash with a service's. */
  merged: object[];
  /** These are served at /auth/graphql alone, which suits whatever only the hosted pages call. */
  apart: object[];
}

/** The resolvers of Gatehouse's own API, with the flows behind them. */
export function createResolvers(services: Services, inspector: Inspector): Resolvers {
  const { database, policy, scopes, users, sessions, profiles, addresses, door, directory } = services;
  const invitations = new Invitations(services);
  const invitees = new Invitees(services);
  const members = new Members({ ...services, invitations });
  const passwordChanges = new PasswordChanges(services);
  const apiKeys = new ApiKeys(services);
  const resets = new PasswordResets({ ...services, passwordChanges, apiKeys });
  const signOut = new SignOut(services);
  const twoFactor = new TwoFactor(services);
  const deletion = new AccountDeletion({ ...services, members });
  const administration = new Administration({
    ...services,
    invitations,
    twoFactor,
    deletion,
    apiKeys,
    members,
  });

  const merged = [
    new UsersResolver(users),
    new PasswordResolver(
      new PasswordSignUp({ ...services, invitees }),
      new PasswordSignIn(door, users, services.passwords),
    ),
    new MagicLinkResolver(new MagicLinks(services)),
    new SecondFactorResolver(new SecondFactorSignIn(services)),
    new TokensResolver(services.refresher, services.authenticator, signOut),
    new SessionsResolver(sessions, signOut, services.settings),
    new SessionEndedResolver(),

    new AccountResolver(
      new OwnProfile(database, sessions, profiles, services.languages),
      passwordChanges,
      new Reauthentication(services),
    ),
    new UserAccountResolver(users),
    new AccountFactsResolver(new AccountFacts(database), invitees),
    new MailedLinksResolver(addresses, resets),
    new TwoFactorResolver(twoFactor),
    new ApiKeysResolver(apiKeys),
    new DeletionResolver(deletion),

    new TeamsResolver(services.teams, directory, new ActiveTeam(services)),
    new MembersResolver(members),
    new InvitationsResolver(invitations),
    new ReceivedInvitationsResolver(invitees, directory, users),
    new InvitationFieldsResolver(directory),
    new CustomRolesResolver(new CustomRoles({ ...services, members, invitations }), scopes),
    new MembershipFieldsResolver(directory, users),
    new UserTeamsResolver(directory),
    new SessionTeamResolver(directory, scopes, users),

    new AdminResolver(administration),
    new AuditResolver(new AuditTrail(database, policy)),
  ];
  const apart = [
    ...createConsoleResolvers(services, { administration, apiKeys, inspector }),
    new DisowningResolver(new Disowning({ ...services, resets })),
  ];
  return { merged, apart };
}

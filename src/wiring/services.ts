import { join } from 'node:path';
import { AddressClaims } from '../account/address-claims.js';
import { EmailAddresses } from '../account/email-addresses.js';
import { StoredKeyCallers } from '../api-keys/key-callers.js';
import { Audit } from '../audit/audit.js';
import { readSmtpUrl } from '../config/smtp-url.js';
import { mailOutbox } from '../mail/mail-outbox.js';
import { Mail } from '../mail/mail.js';
import type { SendMail } from '../mail/mailer.js';
import { folderMailer, smtpMailer } from '../mail/nodemailer-mailers.js';
import { Outbox } from '../outbox/outbox.js';
import { Passwords } from '../passwords/passwords.js';
import { RateLimits } from '../rate-limits/rate-limits.js';
import { Authenticator } from '../sessions/authenticator.js';
import { Grants } from '../sessions/grants.js';
import { Profiles } from '../sessions/profiles.js';
import { RefreshTokens } from '../sessions/refresh-tokens.js';
import { Refresher } from '../sessions/refresher.js';
import { Sessions } from '../sessions/sessions.js';
import { Door } from '../sign-in/door.js';
import { Registration } from '../sign-in/registration.js';
import { Alerts } from '../sign-in/risk/alerts.js';
import { KnownDevices } from '../sign-in/risk/known-devices.js';
import { Ranks } from '../teams/ranks.js';
import { TeamAuthority } from '../teams/team-authority.js';
import { TeamDirectory } from '../teams/team-directory.js';
import { Teams } from '../teams/teams.js';
import { AccessTokens } from '../tokens/access-tokens.js';
import { TokenForwarder } from '../tokens/token-forwarder.js';
import { CodeChecker } from '../two-factor/code-checker.js';
import { Users } from '../users/users.js';
import { sendWebhook } from '../webhooks/send-webhook.js';
import { webhookBody } from '../webhooks/webhook-events.js';
import type { Foundation } from './foundation.js';

/** The services that more than one flow needs. A class takes the ones that it names in its own type. */
export interface Services extends Foundation {
  outboxes: Pick<Outbox<unknown>, 'kind' | 'start' | 'stop' | 'size'>[];
  audit: Audit;
  limits: RateLimits;
  mail: Mail;
  users: Users;
  profiles: Profiles;
  addresses: EmailAddresses;
  claims: AddressClaims;
  passwords: Passwords;
  codes: CodeChecker;
  accessTokens: AccessTokens;
  forwarder: TokenForwarder;
  sessions: Sessions;
  grants: Grants;
  refresher: Refresher;
  authenticator: Authenticator;
  directory: TeamDirectory;
  ranks: Ranks;
  authority: TeamAuthority;
  teams: Teams;
  alerts: Alerts;
  door: Door;
  registration: Registration;
}

export function createServices(foundation: Foundation): Services {
  const { settings, extensions, policy, address, logger, database, redis, vault, keys, hasher, live } =
    foundation;
  const outbox = mailOutbox(foundation, chooseMailer(foundation));
  const audit = new Audit(logger);
  const limits = new RateLimits(settings.rateLimits, redis);
  const mail = new Mail({ ...foundation, outbox, templates: extensions.mailTemplates ?? {}, limits });
  const users = new Users(database, audit, policy, foundation.languages, extensions.onUserCreated);

  const accessTokens = new AccessTokens(keys, address, settings, extensions.claims);
  const refreshTokens = new RefreshTokens(vault);
  const sessions = new Sessions(database, live, audit, settings);
  const profiles = new Profiles(users, live, audit);
  const grants = new Grants(accessTokens, refreshTokens, settings);
  const ranks = new Ranks(policy.teamRoles, foundation.scopes);
  const authority = new TeamAuthority(ranks, sessions);
  const [alerts, devices] = [new Alerts(mail, vault, limits), new KnownDevices(vault, foundation.locate)];
  return {
    ...foundation,
    outboxes: [outbox, ...createWebhookOutbox(foundation, audit)],
    audit,
    limits,
    mail,
    users,
    profiles,
    addresses: new EmailAddresses({ database, sessions, audit, profiles, mail, limits }),
    claims: new AddressClaims({ users, profiles, sessions, audit, mail }),
    passwords: new Passwords(hasher, settings, limits, database, audit),
    codes: new CodeChecker(database, vault, limits, audit, mail),
    accessTokens,
    forwarder: new TokenForwarder(accessTokens, foundation.scopes),
    sessions,
    grants,
    refresher: new Refresher(database, sessions, refreshTokens, grants, settings),
    authenticator: new Authenticator(accessTokens, live, new StoredKeyCallers(database, policy.teamRoles)),
    directory: new TeamDirectory(database, policy.teamRoles),
    ranks,
    authority,
    teams: new Teams({ database, sessions, live, authority, limits, audit }),
    alerts,
    door: new Door({ ...foundation, users, sessions, grants, devices, alerts, audit }),
    registration: new Registration(users, settings),
  };
}

function chooseMailer({ settings, extensions, logger }: Foundation): SendMail {
  const { mailer } = extensions;
  if (mailer) return (message) => mailer.send(message);
  return settings.smtpUrl
    ? smtpMailer(readSmtpUrl(settings.smtpUrl).url)
    : folderMailer(join(settings.dataDir, 'outbox'), logger);
}

/** None, unless WEBHOOK_URL is set. */
function createWebhookOutbox(foundation: Foundation, audit: Audit): Outbox<string>[] {
  const { webhookUrl, webhookSecret } = foundation.settings;
  if (!webhookUrl || !webhookSecret) return [];
  const receiver = { url: webhookUrl, key: webhookSecret, fetch: foundation.outbound.fetch };
  const outbox = new Outbox<string>(foundation, 'webhook', (body, id, signal) =>
    sendWebhook(receiver, id, body, signal),
  );
  audit.listen(async (tx, event) => {
    const body = await webhookBody(tx, event);
    if (body) await outbox.add(tx, body);
  });
  return [outbox];
}

// The pages' script imports this file, so it imports no catalogue.
import type { Key } from './keys.js';

/**
 * The API's messages that pages word anew, each with its line. A code is too coarse to tell them apart, and the API
 * stays in English. A test fails if a message here is no longer in the source.
 */
export const REFUSALS: Readonly<Record<string, Key>> = {
  '{field} must not be blank.': 'error.blank',
  '{field} must be at most {count} characters long.': 'error.tooLong',
  '{field} must be one line of text, with no control characters.': 'error.oneLine',
  '{field} must be valid Unicode text.': 'error.oneLine',
  '{field} must be an email address, such as ada@example.com.': 'error.email',
  '{field} must be a URL on this server or on one of FRONTEND_ORIGINS.': 'error.redirect',
  'redirectTo must be given once.': 'error.redirectTwice',
  'username must be 2 to 64 letters, {rest}': 'error.username',
  'image must be an http or https URL.': 'error.picture',
  'Give an email, a username or both.': 'error.identifier',
  'Give an email or a username, but not both.': 'error.identifier',
  'That is already your address.': 'error.sameEmail',
  'This account has no email, so it needs its username to sign in.': 'error.needsUsername',
  'This account has no username of its own, {rest}': 'error.needsEmail',
  'Registration is closed.': 'error.registrationClosed',
  'Registration is by invitation only.': 'error.registrationByInvitation',
  'This is the last ADMIN. {rest}': 'error.lastAdmin',
  'This is the last way into your account. {rest}': 'error.lastWayIn',

  'The password is wrong.': 'error.wrongPassword',
  'The password must be at least {count} characters long.': 'error.shortPassword',
  'The password must hold {needs}.': 'error.plainPassword',
  'This password is too common {rest}': 'error.commonPassword',
  'This account already has a password. {rest}': 'error.hasPassword',
  'Enter the six digits from your app, or a recovery code.': 'error.codeShape',
  'Two-factor authentication is not turned on.': 'error.twoFactorOff',
  'There is nothing to confirm. {rest}': 'error.INVALID_TOKEN',

  'This passkey belongs to no account here.': 'error.passkeyUnknown',
  'This passkey is not one of yours.': 'error.passkeyNotYours',
  'This passkey is already registered.': 'error.passkeyHeld',
  'The passkey was not accepted. {rest}': 'error.passkeyRefused',
  'An account may have at most {count} passkeys.': 'error.passkeyLimit',
  'A user may have at most {count} API keys. Revoke one first.': 'error.apiKeyLimit',

  'The sign-in was cancelled or refused at {provider}.': 'error.providerCancelled',
  '{provider} refused the code of this sign-in. Start again.': 'error.providerFailed',
  'Signing in with {provider} failed: {rest}': 'error.providerFailed',
  'Signing in with a provider needs https or localhost.': 'error.providerInsecure',
  'This provider is not turned on here.': 'error.providerOff',
  'This {provider} account is already linked to another user.': 'error.providerTaken',
  'An account with this email already exists, and {provider} does not vouch {rest}':
    'error.providerUnvouched',
  'This sign-in has expired, is already finished {rest}': 'error.staleSignIn',
  'This link works only in the browser that asked for it.': 'error.otherBrowser',

  'The identity provider sent no email address.': 'error.ssoNoAddress',
  'The identity provider has not verified {email}.': 'error.ssoUnverified',
  'The address {email} is not at a domain that the team has verified.': 'error.ssoOutside',
  "An ADMIN's account must link company sign-in first. {rest}": 'error.ssoAdmin',
  'There is no company sign-in for this team or address.': 'error.ssoNone',
  '{domain} belongs to another team.': 'error.domainTaken',
  '{domain} does not have the TXT record yet. {rest}': 'error.noRecord',
  'domain must be what follows the @ {rest}': 'error.domain',

  'The team “{name}” would have no owner who can sign in. {rest}': 'error.lastOwner',
  'That person is already a member.': 'error.alreadyMember',
  'This invitation is for another email address.': 'error.otherInvitee',
  'A team may have at most {count} open invitations.': 'error.invitationLimit',
  'A team may have at most {count} custom roles.': 'error.roleLimit',
  'The role {role} is above your own.': 'error.roleAbove',
  'That role has the scope {scope}, which your team role lacks.': 'error.scopeLacking',
  'No team role is granted the scope {scope}. teamScopes {rest}': 'error.scopeUnknown',
  'name must be one line of 1 to 64 characters.': 'error.roleName',
  'name must differ from the built-in role {name}.': 'error.roleTaken',
  'The team already has the role {name}.': 'error.roleTaken',
  'You hold no role in that team.': 'error.FORBIDDEN',
  'Your role has just been lowered.': 'error.FORBIDDEN',
  'This needs the {rest}': 'error.FORBIDDEN',

  'Cookies are accepted only with an Origin header {rest}': 'error.wrongOrigin',
  'Something went wrong on our side (request {id}).': 'error.ourFault',
  'The database is not answering. Try again shortly.': 'error.SERVICE_UNAVAILABLE',
  'The server gave no usable answer {rest}': 'error.SERVICE_UNAVAILABLE',
  'Too many people are signing in at once. Try again shortly.': 'error.SERVICE_UNAVAILABLE',
};

import type { MailContent } from './mailer.js';

/** Each change to a way in, with the English phrase that a template is given as `change`. */
const PHRASES = {
  'passkey.added': () => 'A passkey was added',
  'passkey.deleted': () => 'A passkey was deleted',
  'identity.linked': (provider) => `Sign-in with ${provider} was added`,
  'identity.unlinked': (provider) => `Sign-in with ${provider} was removed`,
  'api_key.created': () => 'An API key was made',
  'two_factor.enabled': () => 'Two-factor authentication was set up',
  'two_factor.disabled': () => 'Two-factor authentication was turned off',
  'two_factor.recovery_codes_replaced': () => 'New recovery codes were made',
} satisfies Record<string, (provider: string | null) => string>;

export type MethodAction = keyof typeof PHRASES;

/** How many of each were removed. */
export interface Removals {
  passkeys: number;
  identities: number;
  apiKeys: number;
}

/** What each mail that carries a token is told. */
export interface LinkFacts {
  verifyEmail: { url: string };
  confirmEmailChange: { url: string };
  resetPassword: { url: string };
  magicLink: { url: string };
  invitation: { url: string; teamName: string; role: string; isCustomRole: boolean; inviter: string };
}

/** What each mail about a change to an account is told, beside its `Circumstances`. */
export interface NoticeFacts {
  emailChangeRequested: { newEmail: string };
  emailChanged: { newEmail: string | null };
  /** Only a reset removes anything. */
  passwordChanged: { revokedApiKeys: number; removedPasskeys: number; removedIdentities: number };
  /** `change` is an English phrase, such as "A passkey was added". `label` names the passkey, key or provider. */
  signInMethodChanged: { change: string; action: MethodAction; label: string | null };
  recoveryCodeUsed: { codesLeft: number };
  /** The owner of a never verified address has arrived, and the account's earlier ways in are gone. */
  accountClaimed: Removals & { password: boolean };
  accountDeleted: object;
  /** `url` leads to "This wasn't me", and is null with no hosted pages. */
  unfamiliarSignIn: { url: string | null; reasons: readonly string[] };
}

export interface Circumstances {
  /** The recipient's own. */
  name: string | null;
  time: Date;
  /** If so, there is no device or IP address. */
  byAdmin: boolean;
  /** Such as "Firefox on Windows". */
  device: string | null;
  ipAddress: string | null;
  /** Such as "Madrid, Spain". */
  place: string | null;
  /** Where the account can be looked over, and where a reset is asked for. */
  accountUrl: string | null;
  resetUrl: string | null;
}

export interface Envelope {
  appName: string;
  to: string;
  /** The tag of the language to write in. */
  language: string;
}

export type MailFacts = LinkFacts & { [Kind in keyof NoticeFacts]: NoticeFacts[Kind] & Circumstances } & {
  signInCode: { code: string } & Circumstances;
};

export type EveryTemplate = {
  [Kind in keyof MailFacts]: (facts: MailFacts[Kind] & Envelope) => MailContent;
};

/** A program that lists every template of an earlier version still compiles. */
type LaterKind = 'recoveryCodeUsed' | 'accountClaimed' | 'accountDeleted' | 'unfamiliarSignIn' | 'signInCode';

export type MailTemplates = Omit<EveryTemplate, LaterKind> & Partial<Pick<EveryTemplate, LaterKind>>;

export function methodChange(
  action: MethodAction,
  label: string | null = null,
): NoticeFacts['signInMethodChanged'] {
  return { change: PHRASES[action](label), action, label };
}

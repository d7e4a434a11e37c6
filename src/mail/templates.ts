import { layOut } from './layout.js';
import type { MailContent } from './mailer.js';

/** What each kind of mail is told, beside `appName` and `to`. */
export interface MailFacts {
  verifyEmail: { url: string };
  confirmEmailChange: { url: string };
  resetPassword: { url: string };
  magicLink: { url: string };
  invitation: { url: string; teamName: string; role: string; inviter: string };
  emailChangeRequested: { newEmail: string };
  emailChanged: { newEmail: string | null };
  /** Only a reset revokes API keys. */
  passwordChanged: { revokedApiKeys: number };
  /** `change` is a phrase, such as "A passkey was added". */
  signInMethodChanged: { change: string };
}

export type MailTemplates = {
  [Kind in keyof MailFacts]: (facts: MailFacts[Kind] & { appName: string; to: string }) => MailContent;
};

const NOT_YOU = 'If this was not you, reset your password at once and tell the people who run this service.';

export const defaultTemplates: MailTemplates = {
  verifyEmail: ({ appName, url }) =>
    layOut({
      appName,
      subject: `Verify your email address for ${appName}`,
      body: `Please confirm that this address belongs to your ${appName} account.`,
      button: { label: 'Verify my address', url },
      footnote:
        'The link works for 24 hours. If you did not sign up, do not use it: it would vouch for someone else.',
    }),
  confirmEmailChange: ({ appName, url }) =>
    layOut({
      appName,
      subject: `Confirm your new email address for ${appName}`,
      body: `Please confirm that your ${appName} account should move to this address.`,
      button: { label: 'Confirm my new address', url },
      footnote: 'The link works for 24 hours. If you did not ask for this, do not use it.',
    }),
  resetPassword: ({ appName, url }) =>
    layOut({
      appName,
      subject: `Reset your ${appName} password`,
      body: `Someone asked to reset the password of your ${appName} account.`,
      button: { label: 'Choose a new password', url },
      footnote:
        'The link works once, for one hour. If you did not ask for it, ignore this mail and nothing changes.',
    }),
  magicLink: ({ appName, url }) =>
    layOut({
      appName,
      subject: `Sign in to ${appName}`,
      body: `Here is your link to sign in to ${appName}.`,
      button: { label: 'Sign in', url },
      footnote: 'The link works once, for ten minutes. If you did not ask for it, ignore this mail.',
    }),
  invitation: ({ appName, url, teamName, role, inviter }) =>
    layOut({
      appName,
      subject: `You are invited to a team on ${appName}`,
      body: `${inviter} invites you to join the team “${teamName}” as ${role}.`,
      button: { label: 'See the invitation', url },
      footnote: 'The invitation is for this address only, and lasts seven days.',
    }),
  emailChangeRequested: ({ appName, newEmail }) =>
    layOut({
      appName,
      subject: `A new email address was requested for your ${appName} account`,
      body: `Your account will move to ${newEmail} once that address confirms it.`,
      footnote: 'If this was not you, change or reset your password now. That cancels the request.',
    }),
  emailChanged: ({ appName, newEmail }) =>
    layOut({
      appName,
      subject: `The email address of your ${appName} account was changed`,
      body: newEmail ? `Your account now uses ${newEmail}.` : 'Your account no longer has an email address.',
      footnote: 'If you did not expect this, tell the people who run this service.',
    }),
  passwordChanged: ({ appName, revokedApiKeys }) =>
    layOut({
      appName,
      subject: `Your ${appName} password was changed`,
      body: [
        'Your account has a new password, and other devices have been signed out.',
        ...(revokedApiKeys > 0 ? ['Its API keys have been revoked: make new ones for your scripts.'] : []),
        'If someone else had got in, also remove any passkey or linked account that you do not know.',
      ].join(' '),
      footnote: NOT_YOU,
    }),
  signInMethodChanged: ({ appName, change }) =>
    layOut({
      appName,
      subject: `${change} for your ${appName} account`,
      body: `${change} for your account.`,
      footnote: NOT_YOU,
    }),
};

import { capitalised, type Translator } from '../languages/translator.js';
import type { Letter } from './layout.js';
import type { Circumstances, Envelope, MailFacts, Removals } from './templates.js';

type Letters = { [Kind in keyof MailFacts]: (t: Translator, facts: MailFacts[Kind] & Envelope) => Letter };

const TIME: Intl.DateTimeFormatOptions = { dateStyle: 'long', timeStyle: 'long', timeZone: 'UTC' };

/** What each kind of mail says, unless a library user has a template for it. */
export const letters: Letters = {
  verifyEmail: (t, facts) => withLink(t, 'verifyEmail', facts),
  confirmEmailChange: (t, facts) => withLink(t, 'confirmEmailChange', facts),
  resetPassword: (t, facts) => withLink(t, 'resetPassword', facts),
  magicLink: (t, facts) => withLink(t, 'magicLink', facts),

  invitation: (t, { appName, url, teamName, role, isCustomRole, inviter }) => ({
    subject: t('mail.invitation.subject', { appName }),
    paragraphs: [t('mail.invitation.body', { inviter, teamName, role: isCustomRole ? role : t.role(role) })],
    button: { label: t('mail.invitation.button'), url },
    footnote: t('mail.invitation.footnote'),
  }),

  emailChangeRequested: (t, facts) =>
    notice(t, facts, {
      subject: t('mail.emailChangeRequested.subject', facts),
      paragraphs: [t('mail.emailChangeRequested.body', facts)],
      footnote: t('mail.emailChangeRequested.footnote'),
    }),

  emailChanged: (t, { newEmail, ...facts }) =>
    notice(t, facts, {
      subject: t('mail.emailChanged.subject', facts),
      paragraphs: [newEmail ? t('mail.emailChanged.body', { newEmail }) : t('mail.emailChanged.none')],
      // This address can no longer ask for a reset.
      footnote: t('mail.unexpected'),
      footLink: undefined,
    }),

  passwordChanged: (t, facts) => {
    const { removedPasskeys: passkeys, removedIdentities: identities, revokedApiKeys: apiKeys } = facts;
    const removed = removals(t, { passkeys, identities, apiKeys: 0 });
    return notice(t, facts, {
      subject: t('mail.passwordChanged.subject', facts),
      paragraphs: [
        t('mail.passwordChanged.body'),
        ...(removed.length > 0 ? [t('mail.removed', { list: t.list(removed) })] : []),
        ...(apiKeys > 0 ? [t('mail.passwordChanged.apiKeys')] : []),
        t('mail.passwordChanged.lookOver'),
      ],
    });
  },

  signInMethodChanged: (t, { action, label, ...facts }) => {
    const values = { appName: facts.appName, name: label ?? '', provider: t.provider(label ?? '') };
    return notice(t, facts, {
      subject: capitalised(t(`mail.${action}.subject`, values)),
      paragraphs: [t(`mail.${action}.body`, values)],
    });
  },

  recoveryCodeUsed: (t, { codesLeft: count, ...facts }) =>
    notice(t, facts, {
      subject: t('mail.recoveryCodeUsed.subject', facts),
      paragraphs: [
        t('mail.recoveryCodeUsed.body'),
        count > 0 ? t('mail.recoveryCodeUsed.left', { count }) : t('mail.recoveryCodeUsed.noneLeft'),
      ],
    }),

  accountClaimed: (t, facts) => {
    const removed = [...(facts.password ? [t('mail.thePassword')] : []), ...removals(t, facts)];
    return notice(t, facts, {
      subject: t('mail.accountClaimed.subject', facts),
      paragraphs: [
        t('mail.accountClaimed.body'),
        t('mail.removed', { list: t.list(removed) }),
        t('mail.accountClaimed.next'),
      ],
    });
  },

  unfamiliarSignIn: (t, { url, ...facts }) =>
    notice(t, facts, {
      subject: t('mail.unfamiliarSignIn.subject', facts),
      paragraphs: [t('mail.unfamiliarSignIn.body')],
      ...(url && {
        button: { label: t('notMe.title'), url },
        footnote: t('mail.unfamiliarSignIn.footnote'),
        footLink: undefined,
      }),
    }),

  signInCode: (t, { code, ...facts }) =>
    notice(t, facts, {
      subject: t('mail.signInCode.subject', facts),
      paragraphs: [t('mail.signInCode.body')],
      code,
      button: undefined,
      footnote: t('mail.signInCode.footnote'),
    }),

  accountDeleted: (t, facts) =>
    notice(t, facts, {
      subject: t('mail.accountDeleted.subject', facts),
      paragraphs: [t('mail.accountDeleted.body', facts)],
      button: undefined,
      footnote: t('mail.unexpected'),
      footLink: undefined,
    }),
};

/** Anyone can have these sent to any address, so they hold no text of a user's. */
function withLink(
  t: Translator,
  kind: 'verifyEmail' | 'confirmEmailChange' | 'resetPassword' | 'magicLink',
  { appName, url }: Envelope & { url: string },
): Letter {
  return {
    subject: t(`mail.${kind}.subject`, { appName }),
    paragraphs: [t(`mail.${kind}.body`, { appName })],
    button: { label: t(`mail.${kind}.button`), url },
    footnote: t(`mail.${kind}.footnote`),
  };
}

function notice(
  t: Translator,
  { name, time, byAdmin, device, ipAddress, place, accountUrl, resetUrl }: Circumstances,
  letter: Pick<Letter, 'subject' | 'paragraphs'> & Partial<Letter>,
): Letter {
  return {
    details: [
      [t('mail.time'), t.date(time, TIME)],
      byAdmin ? [t('mail.by'), t('mail.anAdmin')] : [t('mail.device'), device ?? t('common.unknownDevice')],
      ...(place ? [[t('mail.place'), place] as const] : []),
      ...(ipAddress ? [[t('mail.ipAddress'), ipAddress] as const] : []),
    ],
    button: accountUrl ? { label: t('mail.openAccount'), url: accountUrl } : undefined,
    footnote: t(byAdmin ? 'mail.unexpected' : 'mail.notYou'),
    footLink: resetUrl && !byAdmin ? { label: t('mail.askForReset'), url: resetUrl } : undefined,
    ...letter,
    paragraphs: [...(name ? [t('mail.greeting', { name })] : []), ...letter.paragraphs],
  };
}

function removals(t: Translator, counts: Removals): string[] {
  return (['passkeys', 'identities', 'apiKeys'] as const).flatMap((kind) =>
    counts[kind] > 0 ? t(`mail.${kind}`, { count: counts[kind] }) : [],
  );
}

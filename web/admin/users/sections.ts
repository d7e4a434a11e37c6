import { placeName } from '../../../src/languages/place-name.js';
import { deviceName } from '../../pages/account/devices.js';
import { badged, joined, row, section, type action } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, heldRoleName, rich, type Child } from '../../pages/dom.js';
import { emptyNote } from '../parts/region.js';
import { moment, teamLink } from '../parts/words.js';
import * as actions from './actions.js';
import type { ApiKey, User } from './model.js';

/** Makes a button, or nothing where the user is out of the administrator's reach. */
export type Offer = (...parameters: Parameters<typeof action>) => Child;

const lastUse = (time: string | null): string =>
  time ? t('console.lastUsed', { time: moment(time) }) : t('console.neverUsed');
const added = (time: string): string => t('console.added', { time: t.date(time) });

export function waysInSection(user: User, offer: Offer): HTMLElement {
  const { hasPassword, email, disabled, passkeys, identities, twoFactorEnabled } = user;
  return section(
    t('console.user.waysIn'),
    row(
      t('common.password'),
      t(hasPassword ? 'console.user.passwordSet' : 'console.user.noPassword'),
      email && !disabled && offer(t('console.sendReset'), '', () => actions.sendPasswordReset(user)),
    ),
    row(
      t('console.user.twoStep'),
      t(twoFactorEnabled ? 'console.on' : 'console.off'),
      twoFactorEnabled &&
        offer(t('console.resetTwoStep'), t('console.resetTwoStep.named'), () => actions.resetTwoStep(user)),
    ),
    ...passkeys.map(({ name, createdAt, lastUsedAt }) =>
      row(badged(name, t('console.user.passkey')), joined(added(createdAt), lastUse(lastUsedAt))),
    ),
    ...identities.map(({ provider, createdAt }) =>
      row(badged(t.provider(provider), t('console.user.connected')), added(createdAt)),
    ),
  );
}

export function sessionSection(user: User, offer: Offer): HTMLElement {
  const { sessions } = user;
  return section(
    t('console.user.sessions'),
    sessions.length === 0 && emptyNote(t('console.user.noSessions')),
    ...sessions.map((session) => {
      const device = deviceName(session.userAgent);
      return row(
        badged(device, session.current && t('console.user.thisSession')),
        joined(placeName(t, session.location), session.ipAddress, lastUse(session.lastUsedAt)),
        offer(t('console.endSession'), t('console.endSession.named', { device }), () =>
          actions.endSession(user, session),
        ),
      );
    }),
    sessions.length > 1 &&
      row(
        t('console.user.allSessions'),
        null,
        offer(t('console.endSessions'), '', () => actions.endSessions(user)),
      ),
  );
}

export function teamSection({ memberships }: User): HTMLElement {
  return section(
    t('console.teams'),
    memberships.length === 0 && emptyNote(t('console.user.noTeams')),
    ...memberships.map(({ team, role, customRole }) =>
      row(teamLink(team), heldRoleName(role, customRole?.name)),
    ),
  );
}

export function keySection(user: User, offer: Offer): HTMLElement {
  return section(
    t('console.user.keys'),
    user.apiKeys.length === 0 && emptyNote(t('console.user.noKeys')),
    ...user.apiKeys.map((key) =>
      row(
        badged(key.name, false),
        describeKey(key),
        offer(t('console.revokeKey'), t('console.revokeKey.named', { key: key.name }), () =>
          actions.revokeKey(user, key),
        ),
      ),
    ),
  );
}

function describeKey({ team, scopes, expiresAt, lastUsedAt }: ApiKey): HTMLElement {
  const expiry =
    expiresAt &&
    t(Date.parse(expiresAt) > Date.now() ? 'console.key.expires' : 'console.key.expired', {
      time: t.date(expiresAt),
    });
  return joined(
    team && rich('console.key.team', { team: teamLink(team) }),
    scopes.length > 0 && h('code', {}, scopes.join(' ')),
    lastUse(lastUsedAt),
    expiry,
  );
}

export function accessSection(user: User, offer: Offer): HTMLElement {
  return section(
    t('console.user.access'),
    user.disabled
      ? row(
          t('console.enable.label'),
          t('console.enable.hint'),
          offer(t('console.enable'), '', () => actions.enable(user)),
        )
      : row(
          t('console.disable.label'),
          t('console.disable.hint'),
          offer(t('console.disable'), '', () => actions.disable(user)),
        ),
    row(
      t('console.delete.label'),
      t('console.delete.hint'),
      offer(t('common.delete'), '', () => actions.remove(user)),
    ),
  );
}

import { deviceName as knownDevice } from '../../../src/languages/device-name.js';
import { placeName } from '../../../src/languages/place-name.js';
import { auth, t } from '../context.js';
import { action, badged, joined, row, section } from './layout.js';
import type { Device } from './model.js';

export function deviceName(userAgent: string | null): string {
  return knownDevice(t, userAgent) ?? (userAgent?.slice(0, 40) || t('common.unknownDevice'));
}

export function deviceSection(devices: Device[]): HTMLElement {
  const signOut = (mutation: string, variables?: object) => async (): Promise<string> => {
    await auth.request(mutation, variables);
    return t('devices.signedOut');
  };
  return section(
    t('devices.title'),
    ...devices.map(({ id, current, userAgent, ipAddress, location, lastUsedAt }) =>
      row(
        badged(deviceName(userAgent), current && t('devices.this')),
        joined(placeName(t, location), ipAddress, t('devices.lastActive', { date: t.date(lastUsedAt) })),
        !current &&
          action(
            t('common.signOut'),
            t('devices.signOut', { name: deviceName(userAgent) }),
            signOut('mutation($id:ID!){revokeSession(id:$id)}', { id }),
          ),
      ),
    ),
    devices.length > 2 &&
      row(
        t('devices.others'),
        null,
        action(t('common.signOut'), t('devices.signOutOthers'), signOut('mutation{revokeOtherSessions}')),
      ),
  );
}

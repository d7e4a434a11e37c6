import { auth } from '../context.js';
import { action, badged, day, row, section } from './layout.js';
import type { Device } from './model.js';

// In order: each browser also claims to be those after it, and so do the systems.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

export function deviceName(userAgent: string | null): string {
  const known = [BROWSERS, SYSTEMS].flatMap(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent ?? ''))?.[0] ?? [],
  );
  return known.join(' on ') || userAgent?.slice(0, 40) || 'Unknown device';
}

export function deviceSection(devices: Device[]): HTMLElement {
  const signOut = (mutation: string, variables?: object) => async (): Promise<string> => {
    await auth.request(mutation, variables);
    return 'Signed out there.';
  };
  return section(
    'Devices',
    ...devices.map(({ id, current, userAgent, ipAddress, lastUsedAt }) =>
      row(
        badged(deviceName(userAgent), current && 'This device'),
        [ipAddress, `Last active ${day(lastUsedAt)}`].filter(Boolean).join(' · '),
        !current &&
          action(
            'Sign out',
            deviceName(userAgent),
            signOut('mutation($id:ID!){revokeSession(id:$id)}', { id }),
          ),
      ),
    ),
    devices.length > 2 &&
      row(
        'All other devices',
        null,
        action('Sign out', 'all other devices', signOut('mutation{revokeOtherSessions}')),
      ),
  );
}

import { SetupError } from '../../errors.js';
import { storableFirebaseHash, type FirebaseParameters } from '../../passwords/firebase-hash.js';
import type { Fields } from './fields.js';
import { hashOrProblem, providerIdentities, type SourceUser } from './source-user.js';

const PROVIDER_COLUMNS = ['google', 'facebook', 'twitter', 'github'].flatMap((provider) =>
  ['Id', 'Email', 'DisplayName', 'PhotoUrl'].map((part) => provider + part),
);

/** `firebase auth:export` writes its CSV with no header. */
export const FIREBASE_COLUMNS = [
  ...['localId', 'email', 'emailVerified', 'passwordHash', 'salt', 'displayName', 'photoUrl'],
  ...PROVIDER_COLUMNS,
  ...['createdAt', 'lastSignedInAt', 'phoneNumber', 'disabled'],
];

export function isFirebaseRow(cells: readonly string[]): boolean {
  return cells.length >= FIREBASE_COLUMNS.length && /^(true|false)$/i.test(cells[2] ?? '');
}

export function readFirebase(fields: Fields, project: FirebaseParameters | undefined): SourceUser {
  const linked = fields.list('provideruserinfo');
  const identities = providerIdentities([
    ...linked.map((item) => [item.text('providerid')?.replace(/\.com$/, ''), item.text('rawid')]),
    ['google', fields.text('googleid')],
    ['github', fields.text('githubid')],
  ]);
  const user = { identities, twoFactorEnabled: fields.list('mfainfo').length > 0 };
  const hash = fields.text('passwordhash');
  if (!hash) return user;
  if (!project) {
    throw new SetupError(
      "This is a Firebase export, whose hashes need the project's password hash parameters. " +
        'Give --firebase-config FILE, or --firebase-signer-key and --firebase-salt-separator.',
    );
  }
  return { ...user, ...hashOrProblem(() => storableFirebaseHash(hash, fields.text('salt') ?? '', project)) };
}

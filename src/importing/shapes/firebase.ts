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
  'customAttributes',
];
const CREATED_AT = FIREBASE_COLUMNS.indexOf('createdAt');
const CLAIMS = FIREBASE_COLUMNS.indexOf('customAttributes');

export function isFirebaseRow(cells: readonly string[]): boolean {
  return cells.length >= CLAIMS && /^(true|false)$/i.test(cells[2] ?? '');
}

/** Some versions of Firebase write the custom claims as bare JSON, which is not CSV. */
export function quoteFirebaseClaims(line: string): string {
  if (!line.endsWith('},') || !/^[^,"]*,[^,"]*,(true|false),/.test(line)) return line;
  const start = line.search(/(?<=,)\{"[^"]/);
  return start < 0 ? line : `${line.slice(0, start)}"${line.slice(start, -1).replaceAll('"', '""')}",`;
}

/** One cell for each column, or null if they have slipped: Firebase leaves the commas of a URL unquoted. */
export function alignFirebaseCells(cells: string[]): string[] | null {
  if (cells.length < CLAIMS) return null;
  const claims = cells.slice(CLAIMS).filter(Boolean).join();
  const later = cells.slice(CREATED_AT + 1, CLAIMS);
  const timeHasSlipped = !/^\d/.test(cells[CREATED_AT] ?? '') && later.some((cell) => /^\d{13}$/.test(cell));
  return timeHasSlipped || (claims && !claims.startsWith('{')) ? null : [...cells.slice(0, CLAIMS), claims];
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

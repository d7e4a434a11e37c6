import type { FirebaseParameters } from '../../passwords/firebase-hash.js';
import { belongingsSchema } from '../exported-user.js';
import { RowProblem } from '../row-problem.js';
import { readAuth0 } from './auth0.js';
import { readClerk } from './clerk.js';
import { isObject, NAMES, verifiedByStatus, type Fields } from './fields.js';
import { readFirebase } from './firebase.js';
import { readKeycloak } from './keycloak.js';
import { hadSecondFactor, lockOf } from './safeguards.js';
import type { SourceUser } from './source-user.js';
import { readSupabase } from './supabase.js';

const SUPABASE = ['encryptedpassword', 'emailconfirmedat', 'rawusermetadata', 'banneduntil', 'aud'];
const CLERK = ['primaryemailaddress', 'verifiedemailaddresses', 'primaryemailaddressid'];
const VERIFIED = [...NAMES.emailVerified, ...NAMES.emailVerifiedAt];
const KEYCLOAK = ['credentials', 'federatedidentities', 'serviceaccountclientid'];

/** Reads the fields that most systems share, and lets the system that the row comes from correct them. */
export function readUser(fields: Fields, firebase: FirebaseParameters | undefined): SourceUser {
  if (NAMES.deleted.some((key) => fields.flagOrTime(key))) return { leftOut: 'a deleted user' };
  const particular = readParticular(fields, firebase);
  if (particular.leftOut) return particular;
  const hash = fields.value(...NAMES.passwordHash);
  const parts = [fields.text(...NAMES.firstName), fields.text(...NAMES.lastName)];
  const createdAt = fields.value(...NAMES.createdAt);
  return {
    email: fields.text(...NAMES.email),
    emailVerified: readVerified(fields),
    username: fields.text(...NAMES.username),
    name: fields.text(...NAMES.name) ?? parts.filter(Boolean).join(' '),
    image: fields.text(...NAMES.image),
    role: fields.text(...NAMES.role),
    disabled:
      NAMES.disabled.some((key) => fields.flagOrTime(key)) ||
      NAMES.enabled.some((key) => fields.flag(key) === false),
    passwordHash: typeof hash === 'string' || hash === undefined ? hash : JSON.stringify(hash),
    lockedBy: lockOf(fields),
    createdAt: typeof createdAt === 'object' ? JSON.stringify(createdAt) : fields.text(...NAMES.createdAt),
    ...particular,
    twoFactorEnabled: hadSecondFactor(fields) || particular.twoFactorEnabled,
    // Data tools write 12 as 12.0 in a column that has gaps.
    id: particular.id ?? fields.text(...NAMES.id)?.replace(/^(\d+)\.0+$/, '$1'),
  };
}

/** Undefined if the row has no such column. A blank one says no. */
function readVerified(fields: Fields): boolean | undefined {
  // Devise's confirmed_at is of the address. Supabase's is of the address or the phone.
  const isDevise = !['aud', 'phoneconfirmedat', ...VERIFIED].some((key) => fields.has(key));
  const keys = isDevise ? ['confirmedat'] : VERIFIED;
  if (!keys.some((key) => fields.has(key))) return undefined;
  const given = fields.value(...keys);
  return (
    (typeof given === 'string' ? verifiedByStatus(given) : undefined) ?? fields.flagOrTime(...keys) === true
  );
}

function readParticular(fields: Fields, firebase: FirebaseParameters | undefined): SourceUser {
  if (fields.has('formerid')) return readOwnExport(fields);
  if (fields.has('localid')) return readFirebase(fields, firebase);
  if (fields.has('identifiers') || isObject(fields.value('id'))) return readAuth0(fields);
  if (CLERK.some((key) => fields.has(key))) return readClerk(fields);
  if (KEYCLOAK.some((key) => fields.has(key))) return readKeycloak(fields);
  if (SUPABASE.some((key) => fields.has(key))) return readSupabase(fields);
  return {};
}

function readOwnExport(fields: Fields): SourceUser {
  const { data, error } = belongingsSchema.safeParse({
    identities: fields.json('identities'),
    passkeys: fields.json('passkeys'),
    teams: fields.json('teams'),
    secondFactor: fields.json('secondfactor'),
  });
  if (!data)
    throw new RowProblem(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`)[0]);
  return {
    ...data,
    id: fields.text('id'),
    formerId: fields.text('formerid') ?? null,
    lastTeamId: fields.text('lastteamid'),
    language: fields.text('language'),
  };
}

import type { FirebaseParameters } from '../../passwords/firebase-hash.js';
import { belongingsSchema } from '../exported-user.js';
import { RowProblem } from '../row-problem.js';
import { readAuth0 } from './auth0.js';
import { isObject, NAMES, type Fields } from './fields.js';
import { readFirebase } from './firebase.js';
import { readKeycloak } from './keycloak.js';
import type { SourceUser } from './source-user.js';
import { readSupabase } from './supabase.js';

const SUPABASE = ['encryptedpassword', 'emailconfirmedat', 'rawusermetadata', 'banneduntil', 'aud'];
const KEYCLOAK = ['credentials', 'federatedidentities', 'serviceaccountclientid'];

/** Reads the fields that most systems share, and lets the system that the row comes from correct them. */
export function readUser(fields: Fields, firebase: FirebaseParameters | undefined): SourceUser {
  // Django's dumpdata puts all but the key one level down.
  const inner = fields.has('pk') && fields.value('model') && fields.value('fields');
  if (isObject(inner)) fields.add(Object.entries(inner));

  if (NAMES.deleted.some((key) => fields.flagOrTime(key))) return { leftOut: 'a deleted user' };
  const particular = readParticular(fields, firebase);
  if (particular.leftOut) return particular;
  const hash = fields.value(...NAMES.passwordHash);
  const parts = [fields.text(...NAMES.firstName), fields.text(...NAMES.lastName)];
  const createdAt = fields.value(...NAMES.createdAt);
  return {
    email: fields.text(...NAMES.email),
    emailVerified: fields.flagOrTime(...NAMES.emailVerified, ...NAMES.emailVerifiedAt),
    username: fields.text(...NAMES.username),
    name: fields.text(...NAMES.name) ?? parts.filter(Boolean).join(' '),
    image: fields.text(...NAMES.image),
    role: fields.text(...NAMES.role),
    disabled:
      NAMES.disabled.some((key) => fields.flag(key)) ||
      NAMES.enabled.some((key) => fields.flag(key) === false),
    passwordHash: typeof hash === 'string' || hash === undefined ? hash : JSON.stringify(hash),
    twoFactorEnabled: fields.flag('twofactorenabled'),
    createdAt: typeof createdAt === 'object' ? JSON.stringify(createdAt) : fields.text(...NAMES.createdAt),
    ...particular,
    // Data tools write 12 as 12.0 in a column that has gaps.
    id: particular.id ?? fields.text(...NAMES.id)?.replace(/^(\d+)\.0+$/, '$1'),
  };
}

function readParticular(fields: Fields, firebase: FirebaseParameters | undefined): SourceUser {
  if (fields.has('formerid')) return readOwnExport(fields);
  if (fields.has('localid')) return readFirebase(fields, firebase);
  if (fields.has('identifiers') || isObject(fields.value('id'))) return readAuth0(fields);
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
  };
}

import { DEFAULT_ROLES, DEFAULT_TEAM_ROLES } from '../access/ladder.js';
import { duration, durationOrOff, durationOrZero, integer, listOf, oneOf, text } from './setting-types.js';

const CHARACTER_CLASSES = ['upper', 'lower', 'digit', 'symbol'] as const;
export type CharacterClass = (typeof CHARACTER_CLASSES)[number];

const ladder = listOf('role names made of letters, digits and _', (role) =>
  /^[A-Za-z]\w{0,63}$/.test(role) ? role : undefined,
)
  .refine((roles) => new Set(roles).size === roles.length, 'must not name a role twice')
  .refine((roles) => roles.includes('ADMIN'), 'must hold ADMIN');

export const accountSettings = {
  accessTokenTtl: duration.prefault('15m'),
  refreshTokenTtl: duration.prefault('7d'),
  refreshGrace: durationOrZero.prefault('10s'),
  tokenAudience: text.prefault('gatehouse'),
  sessionMaxAge: duration.prefault('30d'),
  sessionIdleTimeout: durationOrOff.prefault('off'),
  maxSessionsPerUser: integer(1, 1000).prefault(1),
  roles: ladder
    .refine((roles) => roles[0] !== 'ADMIN', 'must not start with ADMIN, since new users get the first role')
    .prefault(DEFAULT_ROLES),
  teamRoles: ladder
    .refine((roles) => roles.at(-1) === 'OWNER', 'must end in OWNER')
    .prefault(DEFAULT_TEAM_ROLES),
  registration: oneOf('open', 'invite', 'closed').prefault('open'),
  signInRisk: oneOf('off', 'notify', 'challenge').prefault('off'),
  geoipDatabase: text.optional(),
  passwordHash: oneOf('bcrypt', 'argon2id').prefault('bcrypt'),
  bcryptCost: integer(4, 16).prefault(10),
  hashThreads: integer(1, 256).optional(),
  passwordMinLength: integer(1, 256).prefault(8),
  passwordRequire: listOf(CHARACTER_CLASSES.join(', '), (name) =>
    CHARACTER_CLASSES.find((known) => known === name.toLowerCase()),
  ).prefault([]),
  appName: text
    .refine((name) => /^\P{Cc}{1,60}$/u.test(name), 'must be one line of at most 60 characters')
    .prefault('Gatehouse'),
};

import { z } from 'zod';
import { ID_LENGTH } from '../storage/columns.js';
import { MAX_CUSTOM_ROLES } from '../teams/custom-role-input.js';
import type { User } from '../users/user.entity.js';

/** An id that is safe in a token, a header and a URL's query, and compares alike on every database. */
export const KEEPABLE_ID = new RegExp(`^[!-~]{1,${ID_LENGTH}}$`);

const id = z.string().regex(KEEPABLE_ID);
const time = z.iso.datetime({ offset: true });
const line = (length: number): z.ZodString =>
  z
    .string()
    .regex(
      new RegExp(`^[^\\p{Cc}\\p{Cs}]{1,${length}}$`, 'u'),
      `Expected one line of 1 to ${length} characters`,
    );
const base64url = z.string().regex(/^[\w-]{1,8192}$/, 'Expected base64url');
const customRole = z.object({ id, name: z.string(), base: line(64), scopes: z.array(z.string()) });

export type ExportedRole = z.infer<typeof customRole>;

/** The parts of an exported user that are not plain values. Export writes these types; import checks them. */
export const belongingsSchema = z.object({
  identities: z
    .array(
      z.object({
        provider: line(64),
        subject: line(255),
        alternateSubject: line(255).nullish(),
        createdAt: time.optional(),
      }),
    )
    .default([]),
  passkeys: z
    .array(
      z.object({
        name: line(200),
        credentialId: base64url,
        publicKey: base64url,
        counter: z.int().min(0),
        transports: z.array(line(64)).max(32),
        createdAt: time,
        lastUsedAt: time.nullable(),
      }),
    )
    .default([]),
  teams: z
    .array(
      z.object({
        id,
        name: line(200),
        require2FA: z.boolean(),
        createdAt: time,
        role: line(64),
        joinedAt: time,
        customRole: customRole.nullish(),
        /** All of the team's. They come with its owners, so that a role which nobody holds moves too. */
        customRoles: z.array(customRole).max(MAX_CUSTOM_ROLES).optional(),
      }),
    )
    .default([]),
  secondFactor: z
    .object({
      totpSecret: z.string().regex(/^[A-Z2-7]{16,256}=*$/, 'Expected base32'),
      usedSteps: z.array(z.int()).max(100).default([]),
      recoveryCodeHashes: z.array(z.hash('sha256')).max(100).default([]),
      confirmedAt: time.nullish(),
    })
    .optional(),
});

export type Belongings = z.infer<typeof belongingsSchema>;

/** The plain values of a user, which move as they are. */
export type MovedProfile = Pick<
  User,
  | 'email'
  | 'emailVerified'
  | 'username'
  | 'name'
  | 'image'
  | 'role'
  | 'disabled'
  | 'passwordHash'
  | 'language'
>;

/** One line of an export. */
export interface ExportedUser extends MovedProfile, Belongings {
  id: string;
  formerId: string | null;
  twoFactorEnabled: boolean;
  createdAt: string;
  lastTeamId: string | null;
}

/** The custom roles that come with a membership, the member's own first. */
export function rolesIn({ customRole, customRoles = [] }: Belongings['teams'][number]): ExportedRole[] {
  return customRole ? [customRole, ...customRoles] : customRoles;
}

import { Column, Entity, Index } from 'typeorm';
import type { Profile } from '../access/principal.js';
import { MAX_TAG_LENGTH } from '../languages/tags.js';
import { ID_LENGTH, IdColumn, StringColumn, TimeColumn } from '../storage/columns.js';
import { emailKey, usernameKey } from './user-input.js';

@Entity('users')
@Index('users_email', ['email'], { unique: true })
@Index('users_username', ['usernameKey'], { unique: true })
@Index('users_created', ['createdAt', 'id'])
@Index('users_role', ['role'])
@Index('users_former_id', ['formerId'])
export class User implements Profile {
  @IdColumn()
  id!: string;

  /** In lower case. */
  @StringColumn(254, { nullable: true })
  email!: string | null;

  @Column('boolean')
  emailVerified!: boolean;

  /** As the user wrote it. */
  @StringColumn(150, { nullable: true })
  username!: string | null;

  /** What usernames are compared by. */
  @StringColumn(300, { nullable: true })
  usernameKey!: string | null;

  @StringColumn(200, { nullable: true })
  name!: string | null;

  @Column('text', { nullable: true })
  image!: string | null;

  @StringColumn(64)
  role!: string;

  @Column('boolean')
  disabled!: boolean;

  @StringColumn(1024, { nullable: true })
  passwordHash!: string | null;

  /** Rises with each new password, but not when the same password is hashed again. */
  @Column('integer')
  passwordVersion!: number;

  @Column('boolean')
  twoFactorEnabled!: boolean;

  /** Where the next sign-in starts, if the user is still a member. */
  @StringColumn(ID_LENGTH, { nullable: true })
  lastTeamId!: string | null;

  /** The language of their mail, as a tag. Null until a browser of theirs has asked for one that is offered. */
  @StringColumn(MAX_TAG_LENGTH, { nullable: true })
  language!: string | null;

  /** The id in the system that the user was imported from. */
  @StringColumn(255, { nullable: true })
  formerId!: string | null;

  @TimeColumn()
  createdAt!: number;
}

/** Leaves the credentials behind. */
export function profileOf(user: Profile): Profile {
  const { id, name, username, image, email, emailVerified, role, disabled, twoFactorEnabled, createdAt } =
    user;
  return { id, name, username, image, email, emailVerified, role, disabled, twoFactorEnabled, createdAt };
}

/** What to call a user in front of someone whom they have written to. */
export function nameOf({ name, username, email }: Profile): string | null {
  return name ?? username ?? email;
}

/** Some systems use the address as the username, and an import keeps that. */
export function usernameIsAddress({ username, email }: Profile): boolean {
  return username !== null && email !== null && usernameKey(emailKey(username)) === usernameKey(email);
}

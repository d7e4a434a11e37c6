import { Column, Entity, Index } from 'typeorm';
import type { Place } from '../places/places.js';
import { ID_LENGTH, IdColumn, References, StringColumn, TimeColumn } from '../storage/columns.js';
import { User } from './user.entity.js';

export const DEVICE_MEMORY_MS = 180 * 86_400_000;

/** A device on which a user has signed in, in one country. */
@Entity('known_devices')
@Index('known_devices_by_user', ['userId', 'seenAt'])
@Index('known_devices_seen', ['seenAt'])
export class KnownDevice {
  /** A keyed hash of the user and the device, then the country. */
  @IdColumn()
  id!: string;

  @StringColumn(ID_LENGTH)
  userId!: string;

  @Column('simple-json', { nullable: true })
  place!: Omit<Place, 'city'> | null;

  @TimeColumn()
  seenAt!: number;

  @References(() => User, 'userId', 'known_devices_user')
  user?: User;
}

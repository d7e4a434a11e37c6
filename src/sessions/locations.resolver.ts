import { Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { AuditEventType } from '../audit/audit-event.type.js';
import type { Locate } from '../places/places.js';
import { SessionType } from './session.type.js';

@ObjectType('Location', { description: 'Where GEOIP_DATABASE puts an IP address.' })
class LocationType {
  @Field(() => String, { description: 'Its code in ISO 3166-1, such as ES.' })
  country!: string;

  @Field(() => String, { nullable: true, description: 'In English, if the database has cities.' })
  city!: string | null;
}

// No place is stored with either, so it is hidden and erased together with the address.

@Resolver(() => SessionType)
export class SessionLocationResolver {
  constructor(private readonly locate: Locate) {}

  @FieldResolver(() => LocationType, { nullable: true, description: 'The place of its ipAddress.' })
  location(@Root() { ipAddress }: SessionType): LocationType | null {
    return this.locate(ipAddress);
  }
}

@Resolver(() => AuditEventType)
export class AuditLocationResolver {
  constructor(private readonly locate: Locate) {}

  @FieldResolver(() => LocationType, { nullable: true, description: 'The place of its ipAddress.' })
  location(@Root() { ipAddress }: AuditEventType): LocationType | null {
    return this.locate(ipAddress);
  }
}

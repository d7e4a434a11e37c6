import { Arg, Args, ID, Query, Resolver } from 'type-graphql';
import { Auth } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { PageArgs } from '../storage/page.js';
import { AuditEventPage } from './audit-event.type.js';
import type { AuditTrail } from './audit-trail.js';

@Resolver()
export class AuditResolver {
  constructor(private readonly trail: AuditTrail) {}

  @Auth()
  @Query(() => AuditEventPage, {
    nullable: true,
    description:
      "Your own events; the active team's for its ADMIN; for an instance ADMIN anyone's, and with no filter everyone's.",
  })
  auditEvents(
    @Arg('userId', () => ID, { nullable: true }) userId: string | null | undefined,
    @Arg('teamId', () => ID, { nullable: true }) teamId: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @CurrentVisit() visit: Visit,
  ): Promise<AuditEventPage> {
    return this.trail.read(visit.principal, { userId: userId ?? null, teamId: teamId ?? null }, page);
  }
}

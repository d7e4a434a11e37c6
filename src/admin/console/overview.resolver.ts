import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Field, Int, ObjectType, Query, Resolver } from 'type-graphql';
import { HasRole } from '../../access/decorators.js';
import type { SignInCounts } from '../../audit/sign-in-counts.js';
import { readBacklog } from '../../outbox/backlog.js';
import type { Database } from '../../storage/database.js';
import { ADMIN } from '../administration.js';
import { CappedCountType } from './capped-count.type.js';

const DEFAULT_DAYS = 30;

@ObjectType('SignInDay', { description: 'The sign-ins of one day in UTC.' })
class SignInDayType {
  @Field(() => String, { description: 'Such as 2026-12-24.' })
  day!: string;

  @Field(() => Int, { description: 'Sessions that were opened.' })
  succeeded!: number;

  @Field(() => Int, { description: 'Wrong passwords and codes, and attempts on disabled accounts.' })
  failed!: number;
}

@ObjectType({ description: 'What has not been delivered yet.' })
class Queue {
  @Field(() => String, { description: 'mail or webhook.' })
  kind!: string;

  @Field(() => CappedCountType, { description: 'How many wait.' })
  waiting!: CappedCountType;

  @Field(() => GraphQLDateTime, { nullable: true, description: 'When the oldest was queued.' })
  oldestAt!: number | null;
}

@ObjectType({ description: 'Something that Gatehouse depends on, as the replica that answers sees it.' })
export class ServiceState {
  @Field(() => String, { description: "A service's name in the gateway's file, or else its kind." })
  name!: string;

  @Field(() => String, { description: 'database, redis or service.' })
  kind!: string;

  @Field(() => String, { description: 'up or down. The database may be read-only, and Redis off.' })
  state!: string;

  @Field(() => String, { nullable: true, description: 'Why a service is down.' })
  reason!: string | null;
}

interface Dependencies {
  database: Database;
  signIns: SignInCounts;
  outboxes: readonly { kind: string }[];
  serviceStates(): Promise<ServiceState[]>;
}

@Resolver()
export class OverviewResolver {
  constructor(private readonly deps: Dependencies) {}

  @HasRole(ADMIN)
  @Query(() => [SignInDayType], { nullable: true, description: 'Each of the last days, ending today.' })
  async signInsByDay(
    @Arg('days', () => Int, { nullable: true, defaultValue: DEFAULT_DAYS, description: 'From 1 to 366.' })
    days: number | null,
  ): Promise<SignInDayType[]> {
    const counts = await this.deps.signIns.byDay(days ?? DEFAULT_DAYS);
    return counts.map((each) => ({ ...each, day: new Date(each.day).toISOString().slice(0, 10) }));
  }

  @HasRole(ADMIN)
  @Query(() => [Queue], { nullable: true, description: 'Waiting mail and, with WEBHOOK_URL, webhooks.' })
  queues(): Promise<Queue[]> {
    const { database, outboxes } = this.deps;
    return Promise.all(outboxes.map(async ({ kind }) => ({ kind, ...(await readBacklog(database, kind)) })));
  }

  @HasRole(ADMIN)
  @Query(() => [ServiceState], {
    nullable: true,
    description: "The database, Redis and the gateway's services.",
  })
  serviceStates(): Promise<ServiceState[]> {
    return this.deps.serviceStates();
  }
}

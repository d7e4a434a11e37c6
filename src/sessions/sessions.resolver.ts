import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Auth } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import type { Database } from '../storage/database.js';
import type { Session } from './session.entity.js';
import { SessionType } from './session.type.js';
import type { Sessions } from './sessions.js';

@Resolver(() => SessionType)
export class SessionsResolver {
  constructor(
    private readonly database: Database,
    private readonly store: Sessions,
  ) {}

  @Auth()
  @Query(() => SessionType, { nullable: true, description: 'The session of this request.' })
  async session(@CurrentVisit() visit: Visit): Promise<Session | null> {
    const { sessionId } = visit.principal;
    return sessionId ? this.store.find(sessionId) : null;
  }

  @Auth()
  @Query(() => [SessionType], { nullable: true, description: 'Your live sessions, newest first.' })
  sessions(@CurrentVisit() visit: Visit): Promise<Session[]> {
    return this.store.listLive(visit.principal.user.id);
  }

  @Auth()
  @Mutation(() => Boolean, { description: 'Ends one of your sessions.' })
  async revokeSession(@Arg('id', () => ID) id: string, @CurrentVisit() visit: Visit): Promise<boolean> {
    if (await this.store.endOne(visit, { id, userId: visit.principal.user.id }, 'revoked')) return true;
    throw new GatehouseError('NOT_FOUND', 'You have no such session.');
  }

  @Auth()
  @Mutation(() => Int, { description: 'Ends all your sessions but this one, and counts them.' })
  revokeOtherSessions(@CurrentVisit() visit: Visit): Promise<number> {
    const { sessionId } = visit.principal;
    return this.database.transaction(async (tx) =>
      this.store.endAll(tx, visit, (await this.store.lockCaller(tx, visit)).id, 'revoked', sessionId),
    );
  }

  @FieldResolver(() => Boolean, { description: 'It is the session of this request.' })
  current(@Root() session: Session, @CurrentVisit() visit: Visit): boolean {
    return session.id === visit.principal.sessionId;
  }

  @FieldResolver(() => Boolean, { description: 'It has passed a second factor.' })
  twoFactorVerified(@Root() session: Session): boolean {
    return session.methods.split(',').includes('mfa');
  }

  @FieldResolver(() => GraphQLDateTime, {
    description: 'When it ends, unless it is used or refreshed first.',
  })
  expiresAt(@Root() session: Session): number {
    return this.store.lapsesAt(session);
  }
}

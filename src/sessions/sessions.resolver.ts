import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Auth } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import type { Settings } from '../config/settings.js';
import type { Session } from './session.entity.js';
import { SessionType } from './session.type.js';
import type { Sessions } from './sessions.js';
import type { SignOut } from './sign-out.js';

/** Time for a request, or a page's rendering, to finish on the token that it began with. */
const REFRESH_MARGIN_MS = 60_000;

@Resolver(() => SessionType)
export class SessionsResolver {
  constructor(
    private readonly store: Sessions,
    private readonly signOut: SignOut,
    private readonly settings: Pick<Settings, 'accessTokenTtl'>,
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
    await this.signOut.revoke(visit, id);
    return true;
  }

  @Auth()
  @Mutation(() => Int, { description: 'Ends all your sessions but this one, and counts them.' })
  revokeOtherSessions(@CurrentVisit() visit: Visit): Promise<number> {
    return this.signOut.revokeOthers(visit);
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

  @FieldResolver(() => Int, {
    nullable: true,
    description:
      "Seconds until this request's access token is close to expiry, and should be refreshed. Null for other sessions.",
  })
  refreshIn(@Root() session: Session, @CurrentVisit() visit: Visit): number | null {
    const { sessionId, expiresAt } = visit.principal;
    if (session.id !== sessionId) return null;
    const margin = Math.min(REFRESH_MARGIN_MS, this.settings.accessTokenTtl / 4);
    return Math.max(0, Math.floor((expiresAt - margin - Date.now()) / 1000));
  }
}

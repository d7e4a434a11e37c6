import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import { AuthPayload, deliver } from './auth-payload.js';
import type { Authenticator } from './authenticator.js';
import type { Refresher } from './refresher.js';
import type { Sessions } from './sessions.js';

@Resolver()
export class TokensResolver {
  constructor(
    private readonly refresher: Refresher,
    private readonly authenticator: Authenticator,
    private readonly sessions: Sessions,
  ) {}

  @Public()
  @Mutation(() => AuthPayload, {
    description:
      'Spends a refresh token for new tokens. Using it again after REFRESH_GRACE ends the session.',
  })
  async refresh(
    @Arg('refreshToken', () => String, { nullable: true, description: 'Leave it out to use the cookie.' })
    refreshToken: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<AuthPayload> {
    const presented = refreshToken ?? null;
    if (presented === null)
      throw new GatehouseError('UNAUTHENTICATED', 'There is no refresh token. Sign in.');
    return deliver(visit, await this.refresher.refresh(presented, visit.client));
  }

  @Public()
  @Mutation(() => Boolean, {
    description:
      'Ends the session of the access token, the refresh token or the cookie. False if they name none.',
  })
  async logout(
    @Arg('refreshToken', () => String, { nullable: true }) refreshToken: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    const { token } = visit.transport;
    const named = new Set([
      token && (await this.authenticator.sessionIdOf(token)),
      refreshToken && (await this.refresher.sessionIdOf(refreshToken)),
    ]);
    let ended = false;
    for (const id of named) if (id && (await this.sessions.endOne(visit, { id }, 'logout'))) ended = true;
    return ended;
  }
}

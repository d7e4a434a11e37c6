import { Arg, Mutation, Resolver } from 'type-graphql';
import { Public } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { GatehouseError } from '../errors.js';
import { AuthPayload, deliver } from './auth-payload.js';
import type { Authenticator } from './authenticator.js';
import type { Refresher } from './refresher.js';
import type { SignOut } from './sign-out.js';

@Resolver()
export class TokensResolver {
  constructor(
    private readonly refresher: Refresher,
    private readonly authenticator: Authenticator,
    private readonly signOut: SignOut,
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
    if (typeof refreshToken === 'string')
      return deliver(visit, await this.refresher.refresh(refreshToken, visit.client));
    const cookie = visit.transport.cookies.refreshToken;
    if (!cookie) throw new GatehouseError('UNAUTHENTICATED', 'There is no refresh token. Sign in.');
    assertNotForged(visit);
    // A failure leaves the cookies alone: another tab may have just replaced them with good ones.
    return deliver(visit, await this.refresher.refresh(cookie, visit.client), true);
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
    const { token, cookies } = visit.transport;
    const bearer = cookies.holdToken ? null : token;
    // A bearer client in the same browser signs out of its own session only.
    const byCookie =
      (cookies.holdToken || cookies.refreshToken) && (cookies.wanted || (!bearer && !refreshToken));
    if (byCookie) assertNotForged(visit);
    const accessToken = byCookie ? token : bearer;
    const named = new Set([
      accessToken && (await this.authenticator.sessionIdOf(accessToken)),
      refreshToken && (await this.refresher.sessionIdOf(refreshToken)),
      byCookie && cookies.refreshToken && (await this.refresher.sessionIdOf(cookies.refreshToken)),
    ]);
    let ended = false;
    for (const id of named) if (id && (await this.signOut.logout(visit.client, id))) ended = true;
    if (byCookie) cookies.clear();
    return ended;
  }
}

function assertNotForged(visit: Visit): void {
  const risk = visit.transport.cookies.forgeryRisk();
  if (risk) throw GatehouseError.from(risk);
}

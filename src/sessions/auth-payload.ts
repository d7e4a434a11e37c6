import { Field, Int, ObjectType } from 'type-graphql';
import { isPrincipal, type Profile } from '../access/principal.js';
import type { Visit } from '../access/visit.js';
import { UserType } from '../users/user.type.js';
import type { Grant } from './grants.js';
import { SessionType } from './session.type.js';

@ObjectType({ description: 'The tokens of a session.' })
export class AuthPayload {
  @Field(() => String, { description: 'A JWT. Send it in the header "Authorization: Bearer <token>".' })
  accessToken!: string;

  @Field(() => Int, { description: 'Seconds until the access token expires.' })
  expiresIn!: number;

  @Field(() => String, {
    nullable: true,
    description:
      'Trade it for new tokens with refresh. Null with cookies, and from switchTeam: keep the one you have.',
  })
  refreshToken!: string | null;

  @Field(() => UserType, { description: 'The user, as they see themselves.' })
  user!: Profile;

  @Field(() => SessionType, { description: 'The session that the tokens belong to.' })
  session!: SessionType;
}

/**
 * Hands a grant to the caller. The payload's fields are then read as the user whom it is for.
 * A session that lives in cookies stays in them, so that no script can draw its refresh token out.
 */
export function deliver(visit: Visit, grant: Grant, asCookies = visit.transport.cookies.wanted): AuthPayload {
  const { principal, session, accessToken, expiresIn } = grant;
  const {
    caller,
    transport: { cookies },
  } = visit;
  const inCookies =
    asCookies || (cookies.holdToken && isPrincipal(caller) && caller.sessionId === session.id);
  if (inCookies) cookies.keep(grant, session.expiresAt);
  visit.actAs(principal);
  return {
    accessToken,
    expiresIn,
    refreshToken: inCookies ? null : grant.refreshToken,
    user: principal.user,
    session,
  };
}

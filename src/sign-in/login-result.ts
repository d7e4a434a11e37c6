import { createUnionType, Field, Int, ObjectType } from 'type-graphql';
import type { Visit } from '../access/visit.js';
import { AuthPayload, deliver } from '../sessions/auth-payload.js';
import type { Grant } from '../sessions/grants.js';
import type { Challenge } from './door.js';

@ObjectType({ description: 'The first factor was right. Finish with verify2FA.' })
export class TwoFactorChallenge implements Challenge {
  @Field(() => String, { description: 'For verify2FA, once. It is no access token.' })
  challengeToken!: string;

  @Field(() => Int, { description: 'Seconds until the challenge expires.' })
  expiresIn!: number;

  @Field(() => String, {
    description: 'APP for an authenticator or recovery code; EMAIL for a code that was just mailed.',
  })
  method!: Challenge['method'];
}

export const LoginResult = createUnionType({
  name: 'LoginResult',
  description: 'A session, or a challenge if a code is needed too.',
  types: () => [AuthPayload, TwoFactorChallenge] as const,
  resolveType: (result) => ('challengeToken' in result ? 'TwoFactorChallenge' : 'AuthPayload'),
});
export type LoginResult = AuthPayload | TwoFactorChallenge;

/** Hands the door's answer to the caller. */
export function deliverOutcome(visit: Visit, outcome: Grant | Challenge): LoginResult {
  return 'challengeToken' in outcome ? outcome : deliver(visit, outcome);
}

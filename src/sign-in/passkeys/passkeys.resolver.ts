import { GraphQLJSON } from 'graphql-scalars';
import { Arg, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { Auth, Public, RECENT_PROOF, VisibleTo } from '../../access/decorators.js';
import type { Profile } from '../../access/principal.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { AuthPayload, deliver } from '../../sessions/auth-payload.js';
import { UserType } from '../../users/user.type.js';
import { deliverOutcome, LoginResult } from '../login-result.js';
import type { PasskeyReauthentication } from './passkey-reauthentication.js';
import type { PasskeySignIn } from './passkey-sign-in.js';
import { PasskeyOptions, PasskeyType } from './passkey.type.js';
import type { Passkeys } from './passkeys.js';

const RESPONSE = { description: 'The credential that the browser gave, in its JSON form.' };

@Resolver(() => UserType)
export class PasskeysResolver {
  constructor(
    private readonly store: Passkeys,
    private readonly signIn: PasskeySignIn,
    private readonly reauthentication: PasskeyReauthentication,
  ) {}

  @VisibleTo('SELF')
  @FieldResolver(() => [PasskeyType], { nullable: true, description: "The user's passkeys, oldest first." })
  async passkeys(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<PasskeyType[]> {
    return (await visit.load(this.store.byUser, id)) ?? [];
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => PasskeyOptions, { description: 'The options for navigator.credentials.create().' })
  beginPasskeyRegistration(@CurrentVisit() visit: Visit): Promise<PasskeyOptions> {
    return this.store.begin(visit);
  }

  @Auth()
  @Mutation(() => PasskeyType, { description: 'Adds the passkey. Call it in the session that began.' })
  finishPasskeyRegistration(
    @Arg('challengeId', () => ID) challengeId: string,
    @Arg('response', () => GraphQLJSON, RESPONSE) response: unknown,
    @Arg('name', () => String, { nullable: true, description: 'Tells it from others in the list.' })
    name: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<PasskeyType> {
    return this.store.finish(visit, challengeId, response, name ?? '');
  }

  @Public()
  @Mutation(() => PasskeyOptions, {
    description: 'The options for navigator.credentials.get(). No username is needed.',
  })
  beginPasskeyLogin(@CurrentVisit() visit: Visit): Promise<PasskeyOptions> {
    return this.signIn.begin(visit.client);
  }

  @Public()
  @Mutation(() => LoginResult, {
    description: 'Signs in by a passkey. One that verified its user, as by PIN or finger, is two factors.',
  })
  async finishPasskeyLogin(
    @Arg('challengeId', () => ID) challengeId: string,
    @Arg('response', () => GraphQLJSON, RESPONSE) response: unknown,
    @CurrentVisit() visit: Visit,
  ): Promise<LoginResult> {
    return deliverOutcome(visit, await this.signIn.finish(visit.client, challengeId, response));
  }

  @Auth()
  @Mutation(() => PasskeyOptions, {
    description: 'The options for navigator.credentials.get(), naming your own passkeys.',
  })
  beginPasskeyReauthentication(@CurrentVisit() visit: Visit): Promise<PasskeyOptions> {
    return this.reauthentication.begin(visit);
  }

  @Auth()
  @Mutation(() => AuthPayload, {
    description:
      'Proves who you are again in the session that began. A passkey that verified its user also counts as a second factor.',
  })
  async finishPasskeyReauthentication(
    @Arg('challengeId', () => ID) challengeId: string,
    @Arg('response', () => GraphQLJSON, RESPONSE) response: unknown,
    @CurrentVisit() visit: Visit,
  ): Promise<AuthPayload> {
    return deliver(visit, await this.reauthentication.finish(visit, challengeId, response));
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, { description: 'Deletes a passkey, unless it is the last way into the account.' })
  async deletePasskey(@Arg('id', () => ID) id: string, @CurrentVisit() visit: Visit): Promise<boolean> {
    await this.store.delete(visit, id);
    return true;
  }
}

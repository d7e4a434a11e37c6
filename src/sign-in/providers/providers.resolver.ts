import { Arg, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Auth, Public, RECENT_PROOF, VisibleTo } from '../../access/decorators.js';
import type { Profile } from '../../access/principal.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import { UserType } from '../../users/user.type.js';
import { deliverOutcome, LoginResult } from '../login-result.js';
import type { Identities } from './identities.js';
import { IdentityType } from './identity.type.js';
import type { LinkRequests } from './link-requests.js';
import type { ProviderSignIn } from './provider-sign-in.js';

@Resolver(() => UserType)
export class ProvidersResolver {
  constructor(
    private readonly providerIds: readonly string[],
    private readonly signIn: ProviderSignIn,
    private readonly store: Identities,
    private readonly links: LinkRequests,
  ) {}

  @VisibleTo('SELF')
  @FieldResolver(() => [IdentityType], {
    nullable: true,
    description: "The user's accounts at providers, oldest first.",
  })
  async identities(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<IdentityType[]> {
    return (await visit.load(this.store.byUser, id)) ?? [];
  }

  @Public()
  @Query(() => [String], {
    description: 'The providers that are turned on. A sign-in begins at /auth/oauth/<provider>.',
  })
  oauthProviders(): readonly string[] {
    return this.providerIds;
  }

  @Public()
  @Mutation(() => LoginResult, {
    description: 'Signs in with the code that came to redirectTo. It is good once, for a minute.',
  })
  async exchangeOAuthCode(
    @Arg('code', () => String) code: string,
    @Arg('codeVerifier', () => String, {
      nullable: true,
      description: 'Give it if, and only if, the sign-in began with a codeChallenge.',
    })
    codeVerifier: string | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<LoginResult> {
    return deliverOutcome(visit, await this.signIn.exchange(visit.client, code, codeVerifier ?? null));
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => String, {
    description: 'The URL at which to add an account at a provider to yours. Good once, for five minutes.',
  })
  linkIdentity(
    @Arg('provider', () => String, { description: "One of oauthProviders, or sso for your company's." })
    provider: string,
    @Arg('redirectTo', () => String, {
      description: 'Where to end, with linked or error added: this server or one of FRONTEND_ORIGINS.',
    })
    redirectTo: string,
    @CurrentVisit() visit: Visit,
  ): Promise<string> {
    return this.links.issue(visit, provider, redirectTo);
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => Boolean, {
    description: 'Removes an identity, unless it is the last way into the account.',
  })
  async unlinkIdentity(@Arg('id', () => ID) id: string, @CurrentVisit() visit: Visit): Promise<boolean> {
    await this.store.unlink(visit, id);
    return true;
  }
}

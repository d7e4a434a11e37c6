import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Field, ID, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { Auth, RECENT_PROOF } from '../access/decorators.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { ApiKeyType } from './api-key.type.js';
import type { ApiKeys } from './api-keys.js';

@ObjectType({ description: 'A new API key.' })
class CreatedApiKey {
  @Field(() => ApiKeyType, { description: 'What apiKeys will list.' })
  apiKey!: ApiKeyType;

  @Field(() => String, { description: 'Send it as a bearer token. It is shown only this once.' })
  secret!: string;
}

@Resolver()
export class ApiKeysResolver {
  constructor(private readonly keys: ApiKeys) {}

  @Auth()
  @Query(() => [ApiKeyType], { nullable: true, description: 'Your API keys, oldest first.' })
  apiKeys(@CurrentVisit() visit: Visit): Promise<ApiKeyType[]> {
    return this.keys.list(visit.principal.user.id);
  }

  @Auth(RECENT_PROOF)
  @Mutation(() => CreatedApiKey, { description: 'Makes an API key that acts as you in your active team.' })
  createApiKey(
    @Arg('name', () => String) name: string,
    @Arg('scopes', () => [String]) scopes: string[],
    @Arg('expiresAt', () => GraphQLDateTime, { nullable: true }) expiresAt: Date | null | undefined,
    @CurrentVisit() visit: Visit,
  ): Promise<CreatedApiKey> {
    return this.keys.create(visit, { name, scopes, expiresAt: expiresAt?.getTime() ?? null });
  }

  @Auth()
  @Mutation(() => Boolean, { description: 'Revokes one of your API keys. It holds from the next request.' })
  async revokeApiKey(@Arg('id', () => ID) id: string, @CurrentVisit() visit: Visit): Promise<boolean> {
    await this.keys.revoke(visit, id);
    return true;
  }
}

import { GraphQLDateTime } from 'graphql-scalars';
import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { HasRole } from '../../access/decorators.js';
import type { Profile } from '../../access/principal.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import type { ApiKey } from '../../api-keys/api-key.entity.js';
import { ApiKeyType } from '../../api-keys/api-key.type.js';
import type { ApiKeys } from '../../api-keys/api-keys.js';
import type { Session } from '../../sessions/session.entity.js';
import { SessionType } from '../../sessions/session.type.js';
import type { Sessions } from '../../sessions/sessions.js';
import { PageArgs } from '../../storage/page.js';
import type { TeamDirectory } from '../../teams/team-directory.js';
import type { Team } from '../../teams/team.entity.js';
import { TeamType } from '../../teams/team.type.js';
import { UserPage, UserType } from '../../users/user.type.js';
import { ADMIN, type Administration } from '../administration.js';
import type { Finder } from './finder.js';

@Resolver(() => UserType)
export class ConsoleUsersResolver {
  constructor(
    private readonly finder: Finder,
    private readonly administration: Administration,
    private readonly sessionStore: Sessions,
    private readonly keys: ApiKeys,
  ) {}

  @HasRole(ADMIN)
  @Query(() => UserPage, {
    nullable: true,
    description:
      'Users, newest first or by what matched. A short page is not the last until nextCursor is null.',
  })
  findUsers(
    @Arg('search', () => String, {
      nullable: true,
      description: 'An id, or the start of an email, an @domain, a username or any word of a name.',
    })
    search: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<UserPage> {
    return this.finder.users(search, page);
  }

  @HasRole(ADMIN)
  @FieldResolver(() => [SessionType], { nullable: true, description: 'Live sessions, newest first.' })
  sessions(@Root() { id }: Profile): Promise<Session[]> {
    return this.sessionStore.listLive(id);
  }

  @HasRole(ADMIN)
  @FieldResolver(() => [ApiKeyType], { nullable: true, description: "The user's API keys, oldest first." })
  apiKeys(@Root() { id }: Profile): Promise<ApiKey[]> {
    return this.keys.list(id);
  }

  @HasRole(ADMIN)
  @Mutation(() => Boolean, { description: "Ends one of a user's sessions." })
  async revokeUserSession(
    @Arg('userId', () => ID) userId: string,
    @Arg('id', () => ID) id: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.administration.revokeSession(visit, userId, id);
    return true;
  }

  @HasRole(ADMIN)
  @Mutation(() => Boolean, {
    description: "Revokes one of a user's API keys. It holds from the next request.",
  })
  async revokeUserApiKey(
    @Arg('userId', () => ID) userId: string,
    @Arg('id', () => ID) id: string,
    @CurrentVisit() visit: Visit,
  ): Promise<boolean> {
    await this.administration.revokeApiKey(visit, userId, id);
    return true;
  }
}

@Resolver(() => ApiKeyType)
export class ConsoleApiKeysResolver {
  constructor(private readonly directory: TeamDirectory) {}

  @FieldResolver(() => GraphQLDateTime, { description: 'When it was made.' })
  createdAt(@Root() key: ApiKey): number {
    return key.createdAt;
  }

  @FieldResolver(() => TeamType, { nullable: true, description: 'The team that it was made in.' })
  team(@Root() { teamId }: ApiKey, @CurrentVisit() visit: Visit): Promise<Team | undefined> | null {
    return teamId ? visit.load(this.directory.byIds, teamId) : null;
  }
}

import { GraphQLDateTime } from 'graphql-scalars';
import {
  Arg,
  Args,
  Field,
  FieldResolver,
  ID,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from 'type-graphql';
import { Auth, HasRole, RECENT_PROOF } from '../../access/decorators.js';
import { CurrentVisit, type Visit } from '../../access/visit.js';
import type { CappedCount } from '../../storage/capped-count.js';
import { PageArgs } from '../../storage/page.js';
import type { Team } from '../../teams/team.entity.js';
import { MembershipType, TeamType } from '../../teams/team.type.js';
import { ADMIN, type Administration } from '../administration.js';
import { CappedCountType } from './capped-count.type.js';
import type { Finder } from './finder.js';

@ObjectType({ description: 'Teams that were found.' })
class TeamPage {
  @Field(() => [TeamType], { description: 'The teams on this page.' })
  nodes!: TeamType[];

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as after for the next page. Null on the last.',
  })
  nextCursor!: string | null;
}

@Resolver(() => TeamType)
export class ConsoleTeamsResolver {
  constructor(
    private readonly finder: Finder,
    private readonly administration: Administration,
  ) {}

  @HasRole(ADMIN)
  @Query(() => TeamPage, {
    nullable: true,
    description:
      'Teams, newest first or by what matched. A short page is not the last until nextCursor is null.',
  })
  findTeams(
    @Arg('search', () => String, {
      nullable: true,
      description: 'An id, or the start of any word of a name.',
    })
    search: string | null | undefined,
    @Arg('ownerless', () => Boolean, {
      nullable: true,
      description: 'True leaves out teams that have an owner.',
    })
    ownerless: boolean | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<TeamPage> {
    return this.finder.teams(search, ownerless ?? false, page);
  }

  @HasRole(ADMIN)
  @FieldResolver(() => GraphQLDateTime, { nullable: true, description: 'When it was founded.' })
  createdAt(@Root() team: Team): number {
    return team.createdAt;
  }

  @HasRole(ADMIN)
  @FieldResolver(() => Boolean, { nullable: true, description: 'It has no OWNER, or only disabled ones.' })
  async ownerless(@Root() { id }: Team, @CurrentVisit() visit: Visit): Promise<boolean> {
    return Boolean(await visit.load(this.finder.ownerlessTeams, id));
  }

  @HasRole(ADMIN)
  @FieldResolver(() => CappedCountType, { nullable: true, description: 'How many belong to it.' })
  memberCount(@Root() { id }: Team, @CurrentVisit() visit: Visit): Promise<CappedCount | undefined> {
    return visit.load(this.finder.memberCounts, id);
  }

  @HasRole(ADMIN)
  @Auth(RECENT_PROOF)
  @Mutation(() => MembershipType, {
    description: 'Makes a user the OWNER of an ownerless team, which they join if need be.',
  })
  assignTeamOwner(
    @Arg('teamId', () => ID) teamId: string,
    @Arg('userId', () => ID) userId: string,
    @CurrentVisit() visit: Visit,
  ): Promise<MembershipType> {
    return this.administration.assignOwner(visit, teamId, userId);
  }
}

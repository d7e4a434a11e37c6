import { Arg, Args, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { Auth, HasRole, VisibleTo } from '../access/decorators.js';
import type { Profile } from '../access/principal.js';
import { CurrentVisit, type Visit } from '../access/visit.js';
import { PageArgs } from '../storage/page.js';
import { UserPage, UserType } from './user.type.js';
import type { Users } from './users.js';

@Resolver(() => UserType)
export class UsersResolver {
  constructor(private readonly store: Users) {}

  @Auth()
  @Query(() => UserType, { nullable: true, description: 'The signed-in user.' })
  me(@CurrentVisit() visit: Visit): Profile {
    return visit.principal.user;
  }

  @Auth({ userArg: 'id' })
  @Query(() => UserType, {
    nullable: true,
    description: 'Yourself or, for an ADMIN, anyone. Null if there is no such user.',
  })
  user(@Arg('id', () => ID) id: string, @CurrentVisit() visit: Visit): Promise<Profile | undefined> {
    return visit.load(this.store.byIds, id);
  }

  @HasRole({ role: 'ADMIN' })
  @Query(() => UserPage, { nullable: true, description: 'All users, oldest first.' })
  users(
    @Arg('search', () => String, {
      nullable: true,
      description: 'Part of an email, username or name, in any case.',
    })
    search: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<UserPage> {
    return this.store.search(search, page);
  }

  @VisibleTo('SELF')
  @FieldResolver(() => Boolean, {
    nullable: true,
    description: 'Tells whether to offer changePassword or setPassword.',
  })
  async hasPassword(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<boolean> {
    return Boolean((await visit.load(this.store.byIds, id))?.passwordHash);
  }

  @VisibleTo('SELF')
  @FieldResolver(() => String, {
    nullable: true,
    description: 'The id in the system that the user was imported from.',
  })
  async formerId(@Root() { id }: Profile, @CurrentVisit() visit: Visit): Promise<string | null | undefined> {
    return (await visit.load(this.store.byIds, id))?.formerId;
  }
}

import { Arg, Args, Query, Resolver } from 'type-graphql';
import { HasRole } from '../../access/decorators.js';
import type { Policy } from '../../access/parse-guard.js';
import { badCursor, PageArgs, readPageSize } from '../../storage/page.js';
import { parseSearch } from '../../users/user-input.js';
import { ADMIN } from '../administration.js';
import { GraphFieldPage, GraphSummary, RoleLadders, type GraphField } from './graph.type.js';

/** The wiring supplies it, since the gateway lies above this folder. */
export interface GraphReader {
  summary(): Promise<GraphSummary>;
  /** In the order of their coordinates: all, or those that a caller reaches. */
  fields(caller: string | undefined): GraphField[];
}

@Resolver()
export class GraphResolver {
  constructor(
    private readonly graph: GraphReader,
    private readonly policy: Policy,
  ) {}

  @HasRole(ADMIN)
  @Query(() => GraphSummary, { nullable: true, description: 'The state of the graph, and its warnings.' })
  graphSummary(): Promise<GraphSummary> {
    return this.graph.summary();
  }

  @HasRole(ADMIN)
  @Query(() => GraphFieldPage, { nullable: true, description: 'The fields of /graphql, with their rules.' })
  graphFields(
    @Arg('search', () => String, { nullable: true, description: 'Part of a coordinate, in any case.' })
    search: string | null | undefined,
    @Arg('as', () => String, {
      nullable: true,
      description: 'Leaves out what this caller cannot reach: guest, USER, or USER,team:OWNER and the like.',
    })
    caller: string | null | undefined,
    @Arg('builtIn', () => Boolean, {
      nullable: true,
      description: "Only Gatehouse's own fields, or only the others.",
    })
    builtIn: boolean | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): GraphFieldPage {
    const [size, wanted, after] = [readPageSize(page), parseSearch(search).toLowerCase(), page.after ?? ''];
    if (after && !/^\w+\.\w+$/.test(after)) throw badCursor();
    const all = this.graph.fields(caller ?? undefined);
    const found = all.filter(
      (field) =>
        field.coordinate.toLowerCase().includes(wanted) && field.builtIn === (builtIn ?? field.builtIn),
    );
    const rest = found.filter(({ coordinate }) => coordinate > after);
    const last = rest.length > size ? rest[size - 1] : undefined;
    return { nodes: rest.slice(0, size), nextCursor: last?.coordinate ?? null, total: found.length };
  }

  @HasRole(ADMIN)
  @Query(() => RoleLadders, { nullable: true, description: 'The roles that users and members can have.' })
  roleLadders(): RoleLadders {
    return { roles: this.policy.roles.roles, teamRoles: this.policy.teamRoles.roles };
  }
}

import type { GraphQLSchema } from 'graphql';
import { compileRules } from './compile-rules.js';
import { enforceRules } from './enforce-rules.js';
import { DEFAULT_ROLES, DEFAULT_TEAM_ROLES, Ladder } from './ladder.js';
import type { Policy } from './parse-guard.js';
import { readGuards } from './read-guards.js';

export interface GuardOptions {
  /** Lowest first, as in ROLES. */
  roles?: readonly string[];
  /** Lowest first, as in TEAM_ROLES. */
  teamRoles?: readonly string[];
  /** The scopes that each role is granted, for `@requiresScopes`. */
  scopes?: Policy['scopes'];
  /** What a root field with no rule gets. */
  defaultAccess?: 'authenticated' | 'public';
}

/**
 * A copy of any schema in which the guard directives are enforced. Its context comes from
 * `gatehouse.context()`. Throws a `SetupError` that names each rule that cannot be understood.
 *
 * @example guardSchema(makeExecutableSchema({ typeDefs: [guardTypeDefs, typeDefs], resolvers }));
 */
export function guardSchema(schema: GraphQLSchema, options: GuardOptions = {}): GraphQLSchema {
  const { roles = DEFAULT_ROLES, teamRoles = DEFAULT_TEAM_ROLES, scopes, defaultAccess } = options;
  const policy = { roles: new Ladder(roles), teamRoles: new Ladder(teamRoles), scopes };
  return enforceRules(
    schema,
    compileRules(schema, readGuards(schema), policy, defaultAccess === 'public' ? 'public' : 'authenticated'),
  );
}

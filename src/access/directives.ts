import { buildSchema, isSpecifiedDirective, type GraphQLDirective } from 'graphql';

/** The definitions of `@public`, `@auth` and `@hasRole`, to put beside a schema that uses them. */
export const guardTypeDefs = /* GraphQL */ `
  "Opens a root field to callers who are not signed in. Any other rule on the field still applies."
  directive @public on OBJECT | FIELD_DEFINITION

  "Needs a signed-in caller."
  directive @auth(
    "The session has passed a second factor."
    twoFactor: Boolean = false
    "The caller's email address is verified."
    verifiedEmail: Boolean = false
    "The caller proved who they are at most this many seconds ago."
    maxAge: Int
    "The argument at this path, such as input.userId, is the caller's id, unless the caller is an ADMIN."
    userArg: String
  ) on OBJECT | INTERFACE | FIELD_DEFINITION

  "Needs a role, or a higher one on the same ladder."
  directive @hasRole(
    "A role on the instance, from ROLES."
    role: String
    "A role in the active team, from TEAM_ROLES."
    teamRole: String
    "The argument at this path, such as input.teamId, is the id of the active team."
    teamArg: String
  ) on OBJECT | INTERFACE | FIELD_DEFINITION
`;

const ownTypeDefs = /* GraphQL */ `
  "Shows a field of User or Team to SELF, a TEAMMATE, a MEMBER or a TEAM_ADMIN. An instance ADMIN passes all but the last."
  directive @visibleTo(audience: String!) on FIELD_DEFINITION
`;

/** The directives of Gatehouse's own schema. */
export function guardDirectives(): GraphQLDirective[] {
  return buildSchema(guardTypeDefs + ownTypeDefs)
    .getDirectives()
    .filter((directive) => !isSpecifiedDirective(directive));
}

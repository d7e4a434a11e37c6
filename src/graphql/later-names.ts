import { Kind, parse, print, visit, type FieldDefinitionNode, type TypeNode } from 'graphql';

/**
 * What the API has gained since its first release. A graph may have had such a name first, and must still start: there
 * ours is left out, and stays at /auth/graphql. A test fails if a new name is not here.
 */
export const LATER_NAMES: ReadonlySet<string> = new Set([
  ...['CustomRole', 'CustomRoleInput', 'Query.teamScopes', 'Team.customRoles'],
  ...['Mutation.createCustomRole', 'Mutation.updateCustomRole', 'Mutation.deleteCustomRole'],
  ...['GatehouseAccount', 'GatehouseReceivedInvitation', 'GatehouseRemoved', 'User.gatehouseAccount'],
  ...[
    'GatehouseResetPreview',
    'GatehouseWayIn',
    'Query.passwordResetPreview',
    'Mutation.cancelPendingEmailChange',
  ],
  ...['Mutation.acceptReceivedInvitation', 'Mutation.declineReceivedInvitation'],
  ...['Mutation.beginPasskeyReauthentication', 'Mutation.finishPasskeyReauthentication'],
  ...['TeamDomain', 'SsoConnection', 'SsoConnectionInput', 'Team.domains', 'Team.ssoConnection'],
  ...['Mutation.addTeamDomain', 'Mutation.verifyTeamDomain', 'Mutation.removeTeamDomain'],
  ...['Mutation.setSsoConnection', 'Mutation.deleteSsoConnection', 'Location'],
]);

export const isLater = (coordinate: string): boolean =>
  LATER_NAMES.has(coordinate) || LATER_NAMES.has(coordinate.split('.')[0] ?? '');

const nameOf = (type: TypeNode): string =>
  type.kind === Kind.NAMED_TYPE ? type.name.value : nameOf(type.type);

/** The SDL without these types and fields, and without the fields that need such a type. */
export function withoutNames(sdl: string, names: readonly string[]): string {
  const isKept = (parent: string, { name, type, arguments: args = [] }: FieldDefinitionNode): boolean =>
    ![`${parent}.${name.value}`, nameOf(type), ...args.map((arg) => nameOf(arg.type))].some((each) =>
      names.includes(each),
    );
  return print(
    visit(parse(sdl), {
      InputObjectTypeDefinition: ({ name }) => (names.includes(name.value) ? null : undefined),
      ObjectTypeDefinition: (node) =>
        names.includes(node.name.value)
          ? null
          : { ...node, fields: node.fields?.filter((field) => isKept(node.name.value, field)) },
    }),
  );
}

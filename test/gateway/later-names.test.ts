import { expect, test } from '@jest/globals';
import { Arg, Field, FieldResolver, InputType, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { LATER_NAMES } from '../../src/graphql/later-names.js';
import { Auth, Team } from '../../src/index.js';
import { CreateApiKey } from '../generated/operations.js';
import { startGateway } from '../support/gateway.js';
import { plain, startService, subgraph } from '../support/graphql-service.js';
import { startServer } from '../support/server.js';

const OURS = '{ session { location { country } } }';

test('a service keeps every name that the API has gained, and ours stay at /auth/graphql', async () => {
  const roots = (root: string) =>
    [...LATER_NAMES]
      .flatMap((name) => (name.startsWith(`${root}.`) ? `${name.split('.')[1]}: Int` : []))
      .join(' ');
  const types = [...LATER_NAMES]
    .filter((name) => !name.includes('.'))
    .map((name) => `type ${name} { country: Int }`);
  const sdl = `${types.join(' ')} type Query { here: Location ${roots('Query')} } type Mutation { ${roots('Mutation')} }`;
  const service = await startService(
    'app',
    plain(sdl, { Query: { here: () => ({ country: 44 }) }, Mutation: { addTeamDomain: () => 1 } }),
  );
  const gateway = await startGateway([service], { rules: { 'Location.country': '@hasRole(role: "ADMIN")' } });
  const [admin, ada] = [await gateway.signUpAs('ADMIN'), await gateway.signUp()];

  expect(await admin.run('{ here { country } me { id } }')).toEqual({
    here: { country: 44 },
    me: { id: admin.id },
  });
  expect([
    await ada.code('{ here { country } }'),
    await gateway.guest.code('mutation { addTeamDomain }'),
  ]).toEqual(['FORBIDDEN', 'UNAUTHENTICATED']);
  expect(await ada.run('mutation { addTeamDomain }')).toEqual({ addTeamDomain: 1 });
  expect([await ada.code(OURS), await ada.own.code(OURS)]).toEqual(['GRAPHQL_VALIDATION_FAILED', 'OK']);
});

test("a subgraph keeps its own field of Team, and the API's other names stay in the graph", async () => {
  const service = await startService(
    'app',
    subgraph('type Query { at: Int } type Team @key(fields: "id") { id: ID!  domains: [String] }', {
      Team: { domains: () => ['theirs'] },
    }),
  );
  const owner = await (await startGateway([service])).signUp({ teamName: 'Looms' });
  expect(
    (await owner.run('{ session { location { city } team { domains ssoConnection { id } } } }')).session,
  ).toEqual({
    location: null,
    team: { domains: ['theirs'], ssoConnection: null },
  });
});

test('a library user keeps their Location, and another router is not told of ours', async () => {
  @ObjectType('Location')
  class Location {
    @Field(() => String)
    street!: string;
  }
  @Resolver()
  class Theirs {
    @Query(() => Location)
    here() {
      return { street: 'Strand' };
    }
  }
  const ada = await (await startServer({ resolvers: [Theirs] })).signUp({ teamName: 'Looms' });
  expect(await ada.run('{ here { street } session { team { domains { domain } } } }')).toEqual({
    here: { street: 'Strand' },
    session: { team: { domains: [] } },
  });
  expect(await ada.own.code(OURS)).toBe('OK');
  expect((await ada.own.run('{ _service { sdl } }'))._service.sdl).not.toContain('Location');
});

test('a library user keeps their own Team.domains, and ours stays at /auth/graphql', async () => {
  @Resolver(() => Team)
  class Theirs {
    @Auth()
    @FieldResolver(() => [String])
    domains() {
      return ['looms.example'];
    }
  }
  const ada = await (await startServer({ resolvers: [Theirs] })).signUp({ teamName: 'Looms' });
  expect((await ada.run('{ session { team { domains } } }')).session.team.domains).toEqual(['looms.example']);
  expect((await ada.own.run('{ session { team { domains { domain } } } }')).session.team.domains).toEqual([]);
});

test('a library user keeps the custom roles that they built themselves', async () => {
  @ObjectType('CustomRole')
  class Role {
    @Field(() => String)
    title!: string;
  }
  @InputType('CustomRoleInput')
  class RoleInput {
    @Field(() => String)
    title!: string;
  }
  @Resolver(() => Team)
  class Theirs {
    @FieldResolver(() => [Role])
    customRoles() {
      return [{ title: 'Clerk' }];
    }
    @Auth()
    @Mutation(() => Role)
    createCustomRole(@Arg('input', () => RoleInput) input: RoleInput) {
      return input;
    }
  }
  const server = await startServer({ resolvers: [Theirs] });
  const ada = await server.signUp({ teamName: 'Looms' });
  expect(await ada.run('{ session { location { city } team { customRoles { title } } } }')).toEqual({
    session: { location: null, team: { customRoles: [{ title: 'Clerk' }] } },
  });
  // Our own mutations are closed to keys, and theirs are not.
  const { secret } = (await ada.run(CreateApiKey, { name: 'Script', scopes: [] })).createApiKey;
  expect(
    await server.guest
      .withToken(secret)
      .run('mutation { createCustomRole(input: { title: "Cook" }) { title } }'),
  ).toEqual({ createCustomRole: { title: 'Cook' } });

  const ours = '{ session { team { customRoles { base } } } }';
  const next = await (await startServer()).signUp({ teamName: 'Mills' });
  expect([await ada.own.code(ours), await next.code(ours)]).toEqual(['OK', 'OK']);
});

import { beforeAll, describe, expect, test } from '@jest/globals';
import { entry, errorsOf, startGateway } from '../../support/gateway.js';
import { plain, startService, type TestService } from '../../support/graphql-service.js';
import { openSocket } from '../../support/socket.js';

const sdl = `
  schema { query: Root  mutation: Changes  subscription: Events }
  scalar Json
  interface Named { name: String }
  enum Mood { GLAD GLUM }
  input LoginInput { name: String!  mood: Mood  isAdmin: Boolean }
  type User implements Named { id: ID!  name: String  mood: Mood  broken: String  secret: String  data: Json }
  type Cat implements Named { name: String }
  type Dog implements Named { name: String }
  type Ghost implements Named { name: String }
  type Subscription { plan: String }
  union Found = User | Cat | Dog | Ghost
  type Root {
    me: User  all: [Named]  found: [Found]  ghost: Ghost  billing: Subscription  again: Root
    echo(input: LoginInput, inputs: [LoginInput!], data: Json, debug: Boolean): String
  }
  type Changes { login(input: LoginInput!): User  createUser: User }
  type Events { seen: Found }`;
const ada = { __typename: 'User', id: '1', name: 'Ada', mood: 'GLAD', data: { __typename: 'User' } };
const all = [ada, { __typename: 'Cat', name: 'Tom' }, { __typename: 'Dog', name: 'Rex' }];

const names = {
  rename: {
    User: 'AppUser',
    Named: 'Titled',
    Found: 'Result',
    Mood: 'Temper',
    LoginInput: 'AppLoginInput',
    Json: 'Blob',
    Subscription: 'Contract',
    Cat: 'Dog',
    Dog: 'Cat',
    'Named.name': 'title',
    'User.broken': 'faulty',
    'Query.me': 'profile',
    'Mutation.login': 'enter',
    'Subscription.seen': 'spotted',
  },
  hide: ['Mutation.createUser', 'User.secret', 'Ghost', 'LoginInput.isAdmin', 'Query.echo(debug:)'],
};

let service: TestService;
let server: Awaited<ReturnType<typeof startGateway>>;

beforeAll(async () => {
  service = await startService(
    'app',
    plain(sdl, {
      Root: {
        me: () => ada,
        all: () => all,
        found: () => [ada, { __typename: 'Ghost', name: 'Boo' }],
        billing: () => ({ plan: 'gold' }),
        again: () => ({}),
        echo: (_: unknown, args: object) => JSON.stringify(args),
      },
      User: { broken: () => Promise.reject(new Error('No luck.')) },
      Changes: { login: () => ada },
      Events: {
        seen: {
          async *subscribe() {
            yield { seen: ada };
          },
        },
      },
    }),
  );
  server = await startGateway([], {
    services: [entry(service, names)],
    defaultAccess: 'public',
    rules: { 'AppUser.mood': '@auth' },
  });
});

const ask = (query: string, variables?: object) => server.guest.send(query, variables);

describe('a plain service with renames', () => {
  test("answers under the new names, beside Gatehouse's own User and me", async () => {
    const query = `{ me { id } profile { __typename title name: title faulty } billing { __typename plan } }`;
    const result = await ask(query);
    expect(result.data).toEqual({
      me: null,
      profile: { __typename: 'AppUser', title: 'Ada', name: 'Ada', faulty: null },
      billing: { __typename: 'Contract', plan: 'gold' },
    });
    expect(result.errors).toContainEqual(
      expect.objectContaining({ message: 'No luck.', path: ['profile', 'faulty'] }),
    );
  });

  test('gives each type behind an interface its new name once, and leaves JSON alone', async () => {
    const query = `{ all { __typename title ...on AppUser { data } ...Pet } } fragment Pet on Dog { pet: title }`;
    expect(await ask(query)).toEqual({
      data: {
        all: [
          { __typename: 'AppUser', title: 'Ada', data: { __typename: 'User' } },
          { __typename: 'Dog', title: 'Tom', pet: 'Tom' },
          { __typename: 'Cat', title: 'Rex' },
        ],
      },
    });
  });

  test('does not copy an answer whose type names have changed places', async () => {
    service.tamper = ({ data }) => data.all.shift();
    const { data } = await ask('{ all { __typename title } }').finally(() => (service.tamper = null));
    expect(data).toEqual({
      all: [
        { __typename: 'Dog', title: 'Tom' },
        { __typename: 'Cat', title: 'Rex' },
      ],
    });
  });

  test("sends variables under the service's types", async () => {
    const query = `query($all: [AppLoginInput!], $mood: Temper, $data: Blob) {
      echo(inputs: $all, input: { name: "b", mood: $mood }, data: $data) }`;
    const { data } = await ask(query, { all: [{ name: 'a' }], mood: 'GLUM', data: { User: 1 } });
    expect(JSON.parse(data.echo)).toEqual({
      inputs: [{ name: 'a' }],
      input: { name: 'b', mood: 'GLUM' },
      data: { User: 1 },
    });
  });

  test('takes mutations, fragments on the root and nested queries', async () => {
    expect(await ask('mutation { ...on Mutation { enter(input: { name: "a" }) { title } } }')).toEqual({
      data: { enter: { title: 'Ada' } },
    });
    expect(await ask('{ again { __typename ...on Query { profile { id } } } }')).toEqual({
      data: { again: { __typename: 'Query', profile: { id: '1' } } },
    });
  });

  test('keeps rules under the new names', async () => {
    expect(errorsOf(await ask('{ profile { mood } }'))).toEqual(['profile.mood UNAUTHENTICATED']);
  });

  test('renames in the events of a subscription', async () => {
    const { events, ended } = openSocket(server.guest).subscribe(
      'subscription { spotted { __typename ...on AppUser { title } } }',
    );
    expect(await ended).toBe('complete');
    expect(events).toEqual([{ data: { spotted: { __typename: 'AppUser', title: 'Ada' } } }]);
  });
});

describe('what is hidden', () => {
  test.each([
    'mutation { createUser { id } }',
    '{ profile { secret } }',
    '{ ghost { __typename } }',
    '{ found { ...on Ghost { __typename } } }',
    '{ echo(debug: true) }',
    '{ echo(input: { name: "a", isAdmin: true }) }',
    '{ profile { name } }',
  ])('cannot be asked for: %s', async (query) => {
    expect(await server.guest.code(query)).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  test('cannot be given in a variable', async () => {
    const result = await ask('query($in: AppLoginInput) { echo(input: $in) }', {
      in: { name: 'a', isAdmin: true },
    });
    expect(result.errors?.[0].message).toContain('"isAdmin" is not defined');
  });

  test('is not shown behind a union, or by introspection', async () => {
    const result = await ask('{ found { ...on Titled { title } } __type(name: "Ghost") { name } }');
    expect(result.data).toEqual({ found: [{ title: 'Ada' }, null], __type: null });
    expect(JSON.stringify(result)).not.toMatch(/Ghost|Boo/);
  });
});

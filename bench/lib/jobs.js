import { graphqlRequest } from './connection.js';
import { emailOf, PASSWORD } from './gatehouse.js';

export const cycle = (jobs) => (index) => jobs[index % jobs.length];

export function me(people) {
  return cycle(
    people.map(({ token, user: { id, email, name } }) => {
      const expected = JSON.stringify({ data: { me: { id, email, name } } });
      return {
        bytes: graphqlRequest('{ me { id email name } }', undefined, token),
        check: (body) => body === expected,
      };
    }),
  );
}

/** Signs in users from all over the table, but none of `people`, whose sessions it would displace. */
export function login({ users, people }, { mayBeShed = false } = {}) {
  const taken = new Set(people.map(({ number }) => number));
  const query =
    'mutation ($input: LoginInput!) { login(input: $input) { ... on AuthPayload { accessToken user { email } } } }';
  let number = 0;
  return () => {
    do number = (number + 7919) % users;
    while (taken.has(number));
    const email = emailOf(number);
    return {
      bytes: graphqlRequest(query, { input: { email, password: PASSWORD } }),
      check: (body) =>
        body.includes(`"user":{"email":"${email}"}`) || (mayBeShed && body.includes('signing in at once')),
    };
  };
}

/** Each session in turn, with the token that its last refresh gave it. */
export function refresh(people) {
  const query = 'mutation ($token: String) { refresh(refreshToken: $token) { accessToken refreshToken } }';
  let turn = 0;
  return () => {
    const person = people[turn++ % people.length];
    const spent = person.refreshToken;
    const check = (body) => {
      const { accessToken, refreshToken = spent } = JSON.parse(body).data?.refresh ?? {};
      Object.assign(person, { token: accessToken, refreshToken });
      return refreshToken !== spent;
    };
    return { bytes: graphqlRequest(query, { token: spent }), check };
  };
}

const USER_FIELDS = 'id name username image emailVerified role disabled twoFactorEnabled createdAt'.split(
  ' ',
);

/** A query to a gateway that is new each time, with a session's latest token, so that the caches of tokens, texts and plans fill up. */
export function novelQuery(people) {
  let turn = 0;
  return () => {
    const { token, user } = people[++turn % people.length];
    const [unused, fields] = [[...USER_FIELDS], []];
    // The turn's digits pick one of the fields' 362,880 orders.
    for (let rest = turn; unused.length > 0; rest = Math.floor(rest / (unused.length + 1)))
      fields.push(...unused.splice(rest % unused.length, 1));
    return {
      bytes: graphqlRequest(
        `query Novel${turn} { me { email ${fields.join(' ')} } orders(page: 0) { id } }`,
        undefined,
        token,
      ),
      check: (body) => body.includes(user.email) && !body.includes('"errors"'),
    };
  };
}

/** Pages of 30 that start all over the table. */
export function usersPage(people) {
  const query = 'query ($after: String) { users(after: $after) { nodes { id email name } nextCursor } }';
  return cycle(
    people.slice(0, -50).map(({ number, user }) => ({
      bytes: graphqlRequest(
        query,
        { after: Buffer.from(`${user.createdAt}:${user.id}`).toString('base64url') },
        people.at(-1).token,
      ),
      check: (body) =>
        body.includes(emailOf(number + 1)) &&
        body.includes(emailOf(number + 30)) &&
        !body.includes('"errors"'),
    })),
  );
}

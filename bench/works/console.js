import { withServices } from '../../dist/cli/with-services.js';
import { settingsFromEnvironment } from '../../dist/config/settings.js';
import { Console1797811200003 } from '../../dist/storage/migrations/1797811200003-console.js';
import { Connection, httpRequest } from '../lib/connection.js';
import { emailOf, install } from '../lib/gatehouse.js';
import { percentile } from '../lib/load.js';

const ROUNDS = 60;
const DAY_MS = 86_400_000;
const teamId = (number) => `${String(number).padStart(8, '0')}-0000-7000-8000-000000000003`;

const PERSON = 'id name username email';
const USER = `${PERSON} role disabled emailVerified twoFactorEnabled createdAt`;
const TEAM = 'id name createdAt ownerless require2FA memberCount{count more}';
const users = (args) => `{page:findUsers(first:25,${args}){nodes{${USER}} nextCursor}}`;
const teams = (args) => `{page:findTeams(first:25,${args}){nodes{${TEAM}} nextCursor}}`;
const events = (filter, first = 25) =>
  `{page:auditLog(first:${first},filter:{${filter}}){nodes{id action createdAt ipAddress details
    actor{${PERSON}} user{${PERSON}} team{id name}} nextCursor}}`;

/** What each screen asks, and a word that its answers must hold. */
function screensOf({ people }) {
  const { user, number } = people[people.length >> 1];
  const middle = Buffer.from(JSON.stringify([0, user.createdAt, user.id])).toString('base64url');
  const lastMonth = new Date(Date.now() - 30 * DAY_MS).toISOString();
  return {
    overview: [
      '"succeeded"',
      '{signInsByDay(days:90){day succeeded failed}}',
      '{serviceStates{name kind state reason}}',
      '{queues{kind waiting{count more} oldestAt}}',
    ],
    users: ['@example.com', users('')],
    'users, half way down': [emailOf(number - 1), users(`after:"${middle}"`)],
    'users, by address': [user.id, users(`search:"${user.email}"`)],
    'users, by a word that all have': ['@example.com', users('search:"user"')],
    'users, by their common domain': ['@example.com', users('search:"@example"')],
    'users, none found': ['"nodes":[]', users('search:"nobody"')],
    'one user': [
      user.email,
      `{user(id:"${user.id}"){${USER} hasPassword passkeys{name} identities{provider} memberships{role team{id name}}
        sessions{id userAgent lastUsedAt} apiKeys{id name}}}`,
      events(`userId:"${user.id}"`, 8),
    ],
    teams: ['Team ', teams('')],
    'teams, by name': ['Team 77', teams('search:"team 77"')],
    'teams with no owner': ['"ownerless":true', teams('ownerless:true')],
    'one team, of half of all users': [
      '"more":true',
      `{team(id:"${teamId(0)}"){${TEAM} customRoles{name}}}`,
      `{team(id:"${teamId(0)}"){members(first:25){nodes{role user{${USER}}} nextCursor}}}`,
      events(`teamId:"${teamId(0)}"`, 8),
    ],
    'audit log': ['sign_in', events('')],
    'audit log, by event and day': ['sign_in.failed', events(`action:"sign_in",until:"${lastMonth}"`)],
    'audit log, by address': ['192.0.2.7', events('ipAddress:"192.0.2.7"')],
    'audit log, two filters that never meet': [
      '"nodes":[]',
      events(`teamId:"${teamId(0)}",action:"passkey"`),
    ],
    graph: [
      'Query.me',
      '{graphSummary{state warnings{message}}}',
      '{graphFields(first:25,as:"USER",search:"query"){nodes{coordinate rule reach} total}}',
    ],
  };
}

/** A team for each ten users, of which one in twenty has no owner; one team of every second user; two events for each user. */
async function fillRest(connection, count) {
  const [n, now] = ['CAST(LEFT(id, 8) AS UNSIGNED)', Date.now()];
  const uuid = (number, kind) => `CONCAT(LPAD(${number}, 8, '0'), '-0000-7000-8000-00000000000${kind}')`;
  const team = uuid(`${n} DIV 10 + 1`, 3);
  const time = `${now - 90 * DAY_MS} + ${n} * ${Math.floor((89 * DAY_MS) / count)}`;
  const event = (kind, action, inTeam) =>
    `INSERT INTO audit_events (id, action, actorId, userId, teamId, ipAddress, createdAt)
     SELECT ${uuid(n, kind)}, ${action}, id, id, ${inTeam}, CONCAT('192.0.2.', ${n} % 250), ${time} FROM users`;
  for (const statement of [
    `INSERT INTO teams (id, name, require2FA, createdAt) VALUES ('${teamId(0)}', 'Everyone', 0, 0)`,
    `INSERT INTO teams (id, name, require2FA, createdAt)
     SELECT ${team}, CONCAT('Team ', ${n} DIV 10), 0, createdAt FROM users WHERE ${n} % 10 = 0`,
    `INSERT INTO memberships (teamId, userId, role, createdAt)
     SELECT '${teamId(0)}', id, IF(${n} = ${count - 2}, 'OWNER', 'MEMBER'), createdAt FROM users WHERE ${n} % 2 = 0`,
    `INSERT INTO memberships (teamId, userId, role, createdAt)
     SELECT ${team}, id, IF(${n} % 10 = 0 AND ${n} % 200 > 0, 'OWNER', 'MEMBER'), createdAt FROM users`,
    event(4, "'membership.created'", `IF(${n} % 2 = 0, '${teamId(0)}', ${team})`),
    event(5, `IF(${n} % 7 = 0, 'sign_in.failed', 'sign_in.succeeded')`, 'NULL'),
  ])
    await connection.query(statement);
}

/** The rows go in before the console's migration, so that it makes their search terms, as in an upgrade. */
async function prepare(count) {
  const installation = await install({ users: count, settings: { ACCESS_TOKEN_TTL: '2h' } });
  const { connection, env } = installation;
  const migration = new Console1797811200003();
  await withServices(settingsFromEnvironment(env), ({ database }) =>
    database.read((manager) => migration.down(manager.queryRunner)),
  );
  await connection.query('DELETE FROM gatehouse_migrations WHERE name = ?', [migration.constructor.name]);
  await fillRest(connection, count);
  const startedAt = performance.now();
  await withServices(settingsFromEnvironment(env), () => Promise.resolve());
  console.log(`${count} users: the migration took ${((performance.now() - startedAt) / 1000).toFixed(0)} s`);
  await connection.query('ANALYZE TABLE teams, memberships, audit_events, user_terms, team_terms');
  return installation;
}

async function rowsRead(connection) {
  const [counters] = await connection.query("SHOW GLOBAL STATUS LIKE 'Rows_read'");
  return Number(counters[0].Value);
}

/** Draws a screen as one browser would, and gives its time and the rows that the database read for it. */
function opener(installation, { url }) {
  const headers = { authorization: `Bearer ${installation.people.at(-1).token}` };
  const [screens, connection] = [screensOf(installation), new Connection(url)];
  const open = async (name) => {
    const [expected, ...queries] = screens[name];
    const [before, startedAt] = [await rowsRead(installation.connection), performance.now()];
    let answers = '';
    for (const query of queries)
      answers += await connection.send(httpRequest('/auth/graphql', { headers, body: { query } }));
    const ms = performance.now() - startedAt;
    if (!answers.includes(expected) || answers.includes('"errors"'))
      throw new Error(`A wrong answer for ${name}: ${answers.slice(0, 400)}`);
    return { ms, rows: (await rowsRead(installation.connection)) - before };
  };
  return { names: Object.keys(screens), open, close: () => connection.close() };
}

export async function run() {
  const sizes = [Number(process.env.BENCH_USERS ?? 1_000_000), 10_000];
  const installations = [await prepare(sizes[0]), await prepare(sizes[1])];
  const servers = [await installations[0].start(), await installations[1].start()];
  const openers = installations.map((installation, index) => opener(installation, servers[index]));
  console.log(`Medians with ${sizes.join(' and ')} users`);
  for (const name of openers[0].names) {
    const runs = [[], []];
    for (let round = -ROUNDS; round < ROUNDS; round++) {
      for (const [index, { open }] of openers.entries()) {
        const result = await open(name);
        if (round >= 0) runs[index].push(result);
      }
    }
    const medians = (key) =>
      runs.map((results) =>
        percentile(
          results.map((each) => each[key]),
          0.5,
        ),
      );
    const [[large, small], rows] = [medians('ms'), medians('rows')];
    console.log(
      `${name.padEnd(42)} ${large.toFixed(1)} and ${small.toFixed(1)} ms: ${(large / small).toFixed(2)}; rows read: ${rows.join(' and ')}`,
    );
    if (large > 3 * small) process.exitCode = 1;
  }
  for (const { close } of openers) close();
}

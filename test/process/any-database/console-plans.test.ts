import { expect, test } from '@jest/globals';
import { CreateApiKey, UpdateUser } from '../../generated/operations.js';
import { times } from '../../support/client.js';
import { statementsSent } from '../../support/count-queries.js';
import { startServer } from '../../support/server.js';

// SQLite has no statistics, so it plans for these few rows as it would for a million.
const server = await startServer();
const admin = await server.signUpAs('ADMIN');
const ada = await server.signUp({ name: 'Ada Lovelace', email: 'ada@example.com', teamName: 'Looms' });
await ada.run(CreateApiKey, { name: 'Script', scopes: [] });
await server.signUpInto(ada.teamId!, 'MEMBER');
for (const { id } of await times(2, () => server.signUp({ name: 'Adam Lovell', teamName: 'Old Looms' })))
  await admin.run(UpdateUser, { id, input: { disabled: true } });

const PERSON = '{ id name email username role disabled emailVerified twoFactorEnabled createdAt }';
const TEAM = '{ id name createdAt ownerless require2FA memberCount { count more } }';
const EVENT = '{ id details actor { name } user { name } team { name } }';
const list = (call: string, nodes: string) => `page: ${call.replace('(', '(first: 1, after: $after, ')} {
    nodes ${nodes} nextCursor
  }`;
const log = (filter: string) => list(`auditLog(filter: { ${filter} })`, EVENT);

/** The steps that take longer as a table grows, in the plans of what is sent while `work` runs. */
async function costlySteps(work: () => Promise<unknown>) {
  // Meanwhile the outbox asks for its due jobs, and the signing keys are read anew.
  const selects = (await statementsSent(work)).filter(
    ({ sql }) => /^\s*SELECT/.test(sql) && !/runAt <=|FROM signing_keys/.test(sql),
  );
  expect(selects).not.toEqual([]);
  const costly: string[] = [];
  for (const { sql, values } of selects) {
    const steps = (await server.stores.sql(`EXPLAIN QUERY PLAN ${sql}`, values)).map(({ detail }) =>
      String(detail),
    );
    const isCostly = (step: string) => {
      const scanned = /^SCAN (\S+)/.exec(step)?.[1];
      // A subquery's rows are judged by its own steps.
      if (scanned) return !steps.includes(`CO-ROUTINE ${scanned}`);
      // A walk along all time in search of one value is a scan too.
      if (step.startsWith('SEARCH'))
        return /AUTOMATIC/.test(step) || (/ = \?/.test(sql) && !/=\?/.test(step));
      return /TEMP B-TREE/.test(step) && /LIMIT/.test(sql);
    };
    costly.push(...steps.filter(isCostly).map((step) => `${step} in ${sql}`));
  }
  return costly;
}

test.each([
  ['users', list('findUsers()', PERSON)],
  ['users by a word', list('findUsers(search: "love")', PERSON)],
  ['users by an address', list('findUsers(search: "ada")', PERSON)],
  ['teams', list('findTeams()', TEAM)],
  ['teams by a word', list('findTeams(search: "loom")', TEAM)],
  ['teams with no owner', list('findTeams(ownerless: true)', TEAM)],
  ['members', `team(id: "TEAM_ID") { ${list('members()', `{ role customRole { name } user ${PERSON} }`)} }`],
  ['events', log('')],
  ['events by action', log('action: "sign_in"')],
  ['events by user', log('userId: "USER_ID"')],
  ['events by actor', log('actorId: "USER_ID"')],
  ['events by team', log('teamId: "TEAM_ID"')],
  ['events by address', log('ipAddress: "127.0.0.1"')],
  ['events by day', log('from: "2020-01-01T00:00:00Z", until: "2100-01-01T00:00:00Z"')],
])('no page of %s scans or sorts a table', async (_name, selection) => {
  const query = `query ($after: String) { ${selection} }`
    .replace('USER_ID', ada.id)
    .replace('TEAM_ID', ada.teamId!);
  let pages = 0;
  const costly = await costlySteps(async () => {
    let after: unknown;
    do {
      const data = await admin.own.run(query, { after });
      after = (data.team ?? data).page.nextCursor;
    } while (++pages < 3 && after);
  });
  expect(costly).toEqual([]);
  // A later page has statements of its own.
  expect(pages).toBeGreaterThan(1);
});

test('nor does the overview, a user or a team', async () => {
  const query = `{
      signInsByDay { succeeded }
      queues { waiting { count } oldestAt }
      team(id: "${ada.teamId}") { customRoles { name } }
      user(id: "${ada.id}") {
        hasPassword passkeys { name } identities { provider } memberships { team { name } }
        sessions { id } apiKeys { team { name } }
      }
    }`;
  expect(await costlySteps(() => admin.own.run(query))).toEqual([]);
});

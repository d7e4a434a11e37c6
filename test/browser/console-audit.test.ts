import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { CreateUser, Login } from '../generated/operations.js';
import { eventually } from '../support/clock.js';
import { MARKUP, openConsole } from '../support/console.js';
import { startOnLocalhost } from '../support/pages.js';

const server = await startOnLocalhost({ maxSessionsPerUser: 5 });
const { page, admin, press, input, submit, sees, rows, open, inspect, problems } = await openConsole(server);

test('the audit log is filtered by event, user, team, address and day', async () => {
  const ada = await server.signUp({ name: `Lovelace ${MARKUP}`, teamName: MARKUP });
  await server.guest.code(Login, { input: { email: ada.email, password: 'wrong' } });
  const shows = (expected: string[]) => eventually(async () => expect(await rows()).toEqual(expected));
  const [failed, signedIn] = ['Sign-in failedWrong password, or no such account', 'Signed inPassword'];

  await press('Audit log');
  await sees(MARKUP);
  await inspect('audit');
  await input('Event').selectOption('All on signing in');
  await press('User Any');
  await submit({ 'Find a user': 'lovelace' }, 'Search');
  await press(`Lovelace ${MARKUP} ${ada.email}`);
  await shows([failed, signedIn]);
  await page.reload();
  await sees(`Lovelace ${MARKUP}`);

  const time = Date.parse('2026-03-10T23:30');
  await server.stores.sql("UPDATE audit_events SET createdAt = ? WHERE action = 'sign_in.failed'", [time]);
  await submit({ From: '2026-03-10', To: '2026-03-10' }, 'Apply');
  await shows([failed]);
  await submit({ 'IP address': '192.0.2.1' }, 'Apply');
  await sees('No event matches these filters.');
  await submit({ From: '2026-03-11' }, 'Apply');
  await sees('The period ends before it begins.');
  await open('audit?from=2026-02-30');
  await sees('“2026-02-30” is not a date.');
  await open(`audit?teamId=${ada.teamId}`);
  expect((await rows()).sort()).toEqual(['Member joinedRole: Owner', 'Team created']);
  expect(problems).toEqual([]);
});

test.each([
  ['Comma', ','],
  ['Semicolon', ';'],
])('the download has every matching event, and text stays text: %s', async (choice, delimiter) => {
  const guarded = ['=HYPERLINK("x")', '+1', '-2+3', '@SUM(A1)', '＝1', '007', '1e5', '1-2', 'Mar 3', 'TRUE'];
  const untouched = [MARKUP, '王小明', 'O’Hara, "Jo"', 'April', 'R2-D2'];
  const names = [...guarded, ...untouched, 'a;=1', ...Array<string>(90).fill('More')];
  const colleague = await server.signUpAs('ADMIN');
  for (const [index, name] of names.entries())
    await colleague.run(CreateUser, { input: { username: `${choice}${index}`, name } });
  await admin.run(CreateUser, { input: { username: choice, name: 'By someone else' } });
  await server.stores.sql("UPDATE audit_events SET ipAddress = '198.151.100.200'");

  await open(`audit?action=user.created&actorId=${colleague.id}`);
  await press('Download CSV');
  await input('Separator').selectOption(choice);
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  expect(download.suggestedFilename()).toMatch(/^audit-log-[\d-]{10}\.csv$/);
  const file = await readFile(await download.path(), 'utf8');
  expect(file).toMatch(/^\uFEFF/);
  const events = parse<Record<string, string>>(file, { bom: true, columns: true, delimiter }).filter(
    ({ userId }) => userId !== colleague.id,
  );

  expect(events.map(({ userName }) => userName).sort()).toEqual(
    [...guarded.map((name) => `'${name}`), ...untouched, "a;'=1", ...Array(90).fill('More')].sort(),
  );
  expect(events[0]).toMatchObject({
    action: 'user.created',
    actorEmail: colleague.email,
    ipAddress: "'198.151.100.200",
    details: '{"role":"USER"}',
  });
  expect(problems).toEqual([]);
});

test('the names of the actor and the team stay text in the download too', async () => {
  const { teamId } = await server.signUp({ name: '007', teamName: '1-2' });
  await open(`audit?action=team.created&teamId=${teamId}`);
  await press('Download CSV');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  expect(parse(await readFile(await download.path()), { bom: true, columns: true })).toMatchObject([
    { actorName: "'007", teamName: "'1-2" },
  ]);
});

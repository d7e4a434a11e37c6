import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ChangeMemberRole, Logout, Refresh, SwitchTeam, UpdateUser } from '../generated/operations.js';
import { times } from '../support/client.js';
import { startOwnRedis } from '../support/own-redis.js';
import { signIn, signUp } from '../support/person.js';
import { startReplicas } from '../support/replicas.js';
import { createStores } from '../support/stores.js';

const [redis, stores] = [await startOwnRedis(), await createStores()];
const replicas = await startReplicas({ ...stores.settings, redisUrl: redis.url, maxSessionsPerUser: 2 });
const { guests } = replicas;

const owners = await times(2, () => signUp(guests[0], { teamName: 'Engines' }));
const teamIds = owners.map(({ teamId }) => teamId!);
const { id: adminId, email: adminEmail } = await signUp(guests[0]);
await stores.sql("UPDATE users SET role = 'ADMIN' WHERE id = ?", [adminId]);
const admin = await signIn(guests[0], adminEmail);

/** One field for each right. Each is refused on its own. */
const PROBE = `{
  signedIn: me { id }
  admin: users(first: 1) { nextCursor }
  ${teamIds.map((id, team) => `team${team}: team(id: "${id}") { invitations { id } }`).join(' ')}
}`;

async function rightsOf(token: string, replica: number) {
  const { data, errors = [] } = await guests[replica].withToken(token).send(PROBE);
  return Object.keys(data).filter((right) => !errors.some(({ path }) => path?.[0] === right));
}

interface Session {
  live: boolean;
  team: number | null;
  refreshToken: string;
  /** Every access token that it was ever given, with the team that it was issued for. */
  tokens: { token: string; team: number | null }[];
}

const index = (count: number) => fc.nat(count - 1);
const step = fc.record({
  kind: fc.constantFrom(
    'login',
    'login',
    'refresh',
    'logout',
    'switch',
    'switch',
    'role',
    'teamRole',
    'teamRole',
    'flush',
  ),
  replica: index(2),
  session: index(3),
  team: index(2),
  raise: fc.boolean(),
});

test('no request on either replica is granted more, or less, than the model allows', async () => {
  await replicas.report({ redis: 'up' });
  const rightsSeen = new Set<string>();

  const run = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
    const user = await signUp(guests[0]);
    for (const teamId of teamIds)
      await stores.sql(
        "INSERT INTO memberships (teamId, userId, role, createdAt) VALUES (?, ?, 'ADMIN', 0)",
        [teamId, user.id],
      );
    const model = { admin: false, teamAdmin: [true, true], lastTeam: null as number | null };
    const sessions: Session[] = [
      {
        live: true,
        team: null,
        refreshToken: user.refreshToken,
        tokens: [{ token: user.token!, team: null }],
      },
    ];

    const allowed = ({ live, team }: Session, issuedFor: number | null) =>
      live && team === issuedFor
        ? [
            'signedIn',
            ...(model.admin ? ['admin'] : []),
            ...(team !== null && model.teamAdmin[team] ? [`team${team}`] : []),
          ]
        : [];

    async function perform({ kind, replica, team, raise }: (typeof steps)[number], session: Session) {
      const on = (token: string | null) => guests[replica].withToken(token);
      const own = on(session.tokens.at(-1)!.token);
      if (kind === 'login') {
        const { token, refreshToken } = await signIn(on(null), user.email);
        sessions.push({
          live: true,
          team: model.lastTeam,
          refreshToken,
          tokens: [{ token: token!, team: model.lastTeam }],
        });
        sessions
          .filter(({ live }) => live)
          .slice(0, -2)
          .forEach((oldest) => (oldest.live = false));
      } else if (kind === 'refresh') {
        const { data } = await on(null).send(Refresh, { refreshToken: session.refreshToken });
        expect(Boolean(data)).toBe(session.live);
        if (data) session.refreshToken = data.refresh.refreshToken!;
        if (data) session.tokens.push({ token: data.refresh.accessToken, team: session.team });
      } else if (kind === 'switch') {
        const { data } = await own.send(SwitchTeam, { teamId: teamIds[team] });
        expect(Boolean(data)).toBe(session.live);
        if (data)
          session.tokens.push({
            token: data.switchTeam.accessToken,
            team: (session.team = model.lastTeam = team),
          });
      } else if (kind === 'logout') {
        await own.run(Logout);
        session.live = false;
      } else if (kind === 'role') {
        await on(admin.token).run(UpdateUser, { id: user.id, input: { role: raise ? 'ADMIN' : 'USER' } });
        model.admin = raise;
      } else if (kind === 'teamRole') {
        await on(owners[team].token).run(ChangeMemberRole, {
          teamId: teamIds[team],
          userId: user.id,
          role: raise ? 'ADMIN' : 'VIEWER',
        });
        model.teamAdmin[team] = raise;
      } else {
        redis.command('FLUSHALL');
      }
    }

    for (const each of steps) {
      const session = sessions.at(-1 - (each.session % sessions.length))!;
      // These race the change to refill its key. What they are told does not matter; what they leave behind does.
      const racing = times(4, (reader) => rightsOf(session.tokens.at(-1)!.token, reader % 2));
      await perform(each, session);
      const checks = sessions.slice(-4).flatMap((checked) =>
        checked.tokens.slice(-3).map(async ({ token, team }) => {
          const rights = await rightsOf(token, 1 - each.replica);
          expect(rights).toEqual(allowed(checked, team));
          rights.forEach((right) => rightsSeen.add(right));
        }),
      );
      await Promise.all([racing, ...checks]);
    }
  });

  await fc.assert(run, { seed: 20_261_221, numRuns: 8, endOnFailure: true });
  expect([...rightsSeen].sort()).toEqual(['admin', 'signedIn', 'team0', 'team1']);
}, 180_000);

import { expect, test } from '@jest/globals';
import {
  AuditEvents,
  ChangeMemberRole,
  ChangePassword,
  InviteMember,
  Login,
  Me,
  RemoveMember,
  UpdateUser,
} from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { advanceClock, DAY, eventually } from '../support/clock.js';
import { freshEmail, PASSWORD } from '../support/person.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const admin = await server.signUpAs('ADMIN');
const events = async (reader: Client, filter = {}) =>
  (await reader.run(AuditEvents, filter)).auditEvents!.nodes;

test('a user reads what happened to them, newest first, with who, where and when', async () => {
  const ada = await server.signUp();
  await server.guest.code(Login, { input: { email: ada.email, password: 'wrong' } });
  await ada.run(ChangePassword, { currentPassword: PASSWORD, newPassword: 'another phrase 12' });
  await ada.enrol();
  await admin.run(UpdateUser, { id: ada.id, input: { role: 'ADMIN' } });
  await admin.run(UpdateUser, { id: ada.id, input: { role: 'USER' } });

  const own = await events(ada);
  expect(own).toMatchObject([
    {
      action: 'user.updated',
      actorId: admin.id,
      userId: ada.id,
      ipAddress: null,
      details: { role: 'USER', formerRole: 'ADMIN' },
    },
    { action: 'user.updated' },
    { action: 'two_factor.enabled', actorId: ada.id },
    { action: 'password.changed', actorId: ada.id, ipAddress: '127.0.0.1' },
    { action: 'sign_in.failed', actorId: null, details: { reason: 'INVALID_CREDENTIALS' } },
    { action: 'sign_in.succeeded', details: { sessionId: ada.sessionId, methods: ['pwd'] } },
    { action: 'user.created' },
  ]);
  expect(Date.now() - Date.parse(own[0].createdAt)).toBeLessThan(60_000);
  expect(await events(admin, { userId: ada.id })).toEqual(
    own.map((event) => ({ ...event, ipAddress: '127.0.0.1' })),
  );

  const { nextCursor } = (await ada.run(AuditEvents, { first: 3 })).auditEvents!;
  expect(await events(ada, { after: nextCursor })).toEqual(own.slice(3));
});

test('a team’s ADMIN reads its events, and no more of its members', async () => {
  const owner = await server.signUp({ teamName: 'Engines' });
  const teamId = owner.teamId!;
  const member = await server.signUpInto(teamId, 'VIEWER');
  const userId = member.id;
  await owner.run(ChangeMemberRole, { teamId, userId, role: 'MANAGER' });
  expect([await member.code(AuditEvents, { teamId }), await owner.code(AuditEvents, { userId })]).toEqual([
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
  await owner.run(RemoveMember, { teamId, userId });

  expect(await events(owner, { teamId, userId })).toMatchObject([
    { action: 'membership.deleted', actorId: owner.id },
    { action: 'membership.updated', details: { role: 'MANAGER', formerRole: 'VIEWER' } },
  ]);
  expect((await events(owner, { teamId })).slice(2).map(({ action }) => action)).toEqual([
    'membership.created',
    'team.created',
  ]);
});

test('a change whose event cannot be written does not happen', async () => {
  const own = await startServer();
  const [root, ada] = [await own.signUpAs('ADMIN'), await own.signUp()];
  await own.stores.sql('ALTER TABLE audit_events RENAME COLUMN action TO misplaced');
  expect(await root.code(UpdateUser, { id: ada.id, input: { role: 'ADMIN' } })).toBe('INTERNAL_SERVER_ERROR');
  expect((await ada.run(Me)).me?.role).toBe('USER');
});

test('expired rows are swept, more than a batch of them, and events after AUDIT_RETENTION', async () => {
  const first = await startServer();
  const old = await first.signUp({ teamName: 'Engines' });
  await old.run(InviteMember, { teamId: old.teamId!, email: freshEmail(), role: 'MEMBER' });
  const filler = Array.from({ length: 1200 }, (_, index) => `('filler-${index}', 'filler', 'null', 1)`);
  await first.stores.sql(
    `INSERT INTO one_time_tokens (id, purpose, payload, expiresAt) VALUES ${filler.join()}`,
  );
  advanceClock(8 * DAY);
  const recent = await first.signUp();

  await startServer({ auditRetention: '5d' }, first.stores);
  await eventually(async () => {
    for (const table of ['sessions', 'one_time_tokens', 'audit_events'])
      expect(await first.stores.sql(`SELECT DISTINCT userId FROM ${table}`)).toEqual([{ userId: recent.id }]);
    expect(await first.stores.sql('SELECT id FROM invitations')).toEqual([]);
  });
});

import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { withServices } from '../../dist/cli/with-services.js';
import { settingsFromEnvironment } from '../../dist/config/settings.js';
import { Session } from '../../dist/sessions/session.entity.js';
import { onCleanUp, startProgram } from './processes.js';

export const PASSWORD = 'plum orbit lantern 47';
export const emailOf = (number) => `user${number}@example.com`;

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'));
  onCleanUp(() => rmSync(folder, { recursive: true }));
  return folder;
}

export async function createDatabase() {
  const url = new URL(process.env.TEST_DATABASE_URL);
  const name = `gatehouse_bench_${randomBytes(4).toString('hex')}`;
  const connection = await mysql.createConnection(url.href);
  await connection.query(`CREATE DATABASE ${name}`);
  await connection.query(`USE ${name}`);
  onCleanUp(() => connection.query(`DROP DATABASE ${name}`).finally(() => connection.end()));
  url.pathname = name;
  return { url: url.href, connection };
}

/**
 * An installation on MySQL and Redis with this many users, each with a live session, and tokens for `active`
 * of them, spread over the tables. The last of those is an ADMIN. Only the rate limits differ from the defaults.
 */
export async function install({ users, active = 1000, spareTokens = 0, settings = {} }) {
  const { url, connection } = await createDatabase();
  const env = {
    PORT: '0',
    DATA_DIR: temporaryFolder(),
    DATABASE_URL: url,
    REDIS_URL: process.env.TEST_REDIS_URL,
    AUTH_SECRET: randomBytes(24).toString('hex'),
    RATE_LIMITS: 'off',
    ...settings,
  };

  const people = await withServices(
    settingsFromEnvironment(env),
    async ({ database, passwords, grants, accessTokens }) => {
      await fill(connection, users, await passwords.hashNew(PASSWORD, 'password'));
      const numbers = Array.from({ length: active }, (_, index) => Math.floor((index * users) / active));
      await connection.query("UPDATE users SET role = 'ADMIN' WHERE email = ?", [emailOf(numbers.at(-1))]);
      const found = [];
      for (const number of numbers) {
        const [[{ id }]] = await connection.query(
          'SELECT s.id FROM sessions s JOIN users u ON u.id = s.userId WHERE u.email = ?',
          [emailOf(number)],
        );
        const grant = await database.transaction(async (tx) =>
          grants.full(tx, await tx.manager.findOneBy(Session, { id })),
        );
        found.push({
          number,
          user: grant.principal.user,
          token: grant.accessToken,
          refreshToken: grant.refreshToken,
          spareTokens: await Promise.all(
            Array.from({ length: spareTokens }, () => accessTokens.sign(grant.principal)),
          ),
        });
      }
      return found;
    },
  );

  const start = (more = {}, cores = '0', program = 'dist/cli/main.js') =>
    startProgram(program, { args: ['serve'], env: { ...env, ...more }, cores });
  return { users, people, start, connection, env };
}

/** In SQL, since a million registrations would take hours. Ids rise with time, as real ones do. */
async function fill(connection, count, passwordHash) {
  const now = Date.now();
  const uuid = (kind) => `CONCAT(LPAD(n, 8, '0'), '-0000-7000-8000-00000000000${kind}')`;
  const digits = `(${Array.from({ length: 10 }, (_, digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;
  const places = [0, 1, 2, 3, 4];
  for (let start = 0; start < count; start += 100_000) {
    const numbers = `(SELECT ${start} + ${places.map((place) => `d${place}.d * ${10 ** place}`).join(' + ')} AS n
      FROM ${places.map((place) => `${digits} d${place}`).join(', ')}) numbers WHERE n < ${count} ORDER BY n`;
    await connection.query(
      `INSERT INTO users (id, email, emailVerified, name, role, disabled, passwordHash, passwordVersion, twoFactorEnabled, createdAt)
       SELECT ${uuid(1)}, CONCAT('user', n, '@example.com'), 1, CONCAT('User ', n), 'USER', 0, ?, 0, 0, ${now - count} + n FROM ${numbers}`,
      [passwordHash],
    );
    await connection.query(
      `INSERT INTO sessions (id, userId, methods, provedAt, refreshSalt, refreshGeneration, recentRotations, createdAt, lastUsedAt, expiresAt)
       SELECT ${uuid(2)}, ${uuid(1)}, 'pwd', ${now}, MD5(n), 0, '[]', ${now}, ${now}, ${now + 86_400_000} FROM ${numbers}`,
    );
  }
  await connection.query('ANALYZE TABLE users, sessions');
}

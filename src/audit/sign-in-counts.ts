import { MoreThanOrEqual, type EntityManager } from 'typeorm';
import { badInput } from '../errors.js';
import type { Database } from '../storage/database.js';
import { lockInstallation } from '../storage/unlock-installation.js';
import type { AuditAction } from './audit-event.entity.js';
import { SignInDay } from './sign-in-day.entity.js';

const DAY_MS = 86_400_000;
const MAX_DAYS = 366;
/** An event is dated before it is committed, and by the clock of any replica. */
const SETTLED_MS = 120_000;

const SUCCEEDED: AuditAction = 'sign_in.succeeded';
const ACTIONS: AuditAction[] = [SUCCEEDED, 'sign_in.failed', 'two_factor.failed'];

type Counts = Omit<SignInDay, 'countedUntil'>;

/**
 * Sign-ins by day. A sign-in writes only its audit event, and so waits for no shared counter. Events are added up in
 * the background, and a reader counts just those of the last few minutes.
 */
export class SignInCounts {
  constructor(private readonly database: Database) {}

  /** Oldest first, and ending today. */
  byDay(days: number): Promise<Counts[]> {
    if (days < 1 || days > MAX_DAYS) throw badInput('days', `days must be from 1 to ${MAX_DAYS}.`);
    const first = midnightOf(Date.now()) - (days - 1) * DAY_MS;
    return this.database.read(async (manager) => {
      const stored = await manager.findBy(SignInDay, { day: MoreThanOrEqual(first) });
      const from = Math.max(first, ...stored.map(({ countedUntil }) => countedUntil));
      const all = [...stored, ...(await countEvents(manager, from, first + days * DAY_MS))];
      return Array.from({ length: days }, (_, index) => sumOf(first + index * DAY_MS, all));
    });
  }

  /** Stores the counts of the events that have settled, at most a day in each step. */
  async addUp(): Promise<void> {
    const { database } = this;
    const settled = Date.now() - SETTLED_MS;
    for (;;) {
      const from = (await database.read(latestDay))?.countedUntil ?? 0;
      const next = await database.read((manager) => firstEventFrom(manager, from));
      if (next >= settled) return;
      const day = midnightOf(next);
      const countedUntil = Math.min(day + DAY_MS, settled);
      const counted = await database.read((manager) => countEvents(manager, next, countedUntil));

      await database.transaction(async (tx) => {
        await lockInstallation(tx);
        const latest = await latestDay(tx.manager);
        // Another replica has counted them meanwhile.
        if ((latest?.countedUntil ?? 0) !== from) return;
        const row = { ...sumOf(day, latest ? [latest, ...counted] : counted), countedUntil };
        await tx.manager.upsert(SignInDay, row, ['day']);
      });
    }
  }
}

function midnightOf(time: number): number {
  return time - (time % DAY_MS);
}

function sumOf(day: number, counts: readonly Counts[]): Counts {
  const sum = (outcome: 'succeeded' | 'failed'): number =>
    counts.reduce((total, each) => total + (Number(each.day) === day ? Number(each[outcome]) : 0), 0);
  return { day, succeeded: sum('succeeded'), failed: sum('failed') };
}

async function latestDay(manager: EntityManager): Promise<SignInDay | undefined> {
  return (await manager.find(SignInDay, { order: { day: 'DESC' }, take: 1 }))[0];
}

async function firstEventFrom(manager: EntityManager, from: number): Promise<number> {
  const times: number[] = [];
  for (const action of ACTIONS) {
    const [event] = await manager.query<{ createdAt: number }[]>(
      'SELECT createdAt FROM audit_events WHERE action = ? AND createdAt >= ? ORDER BY createdAt LIMIT 1',
      [action, from],
    );
    if (event) times.push(event.createdAt);
  }
  return Math.min(...times);
}

function countEvents(manager: EntityManager, from: number, until: number): Promise<Counts[]> {
  return manager.query(
    `SELECT createdAt - createdAt % ${DAY_MS} AS day, SUM(action = ?) AS succeeded, SUM(action <> ?) AS failed
     FROM audit_events WHERE action IN (?, ?, ?) AND createdAt >= ? AND createdAt < ? GROUP BY 1`,
    [SUCCEEDED, SUCCEEDED, ...ACTIONS, from, until],
  );
}

import { countCapped, type CappedCount } from '../storage/capped-count.js';
import type { Database } from '../storage/database.js';

/** How many jobs of a kind wait, and since when. It costs the same however long the queue is. */
export function readBacklog(
  database: Database,
  kind: string,
): Promise<{ waiting: CappedCount; oldestAt: number | null }> {
  return database.read(async (manager) => {
    const counts = await countCapped(manager, { table: 'outbox_jobs', column: 'kind' }, [kind]);
    const [oldest] = await manager.query<{ createdAt: number }[]>(
      'SELECT createdAt FROM outbox_jobs WHERE kind = ? ORDER BY createdAt LIMIT 1',
      [kind],
    );
    return { waiting: counts.get(kind) ?? { count: 0, more: false }, oldestAt: oldest?.createdAt ?? null };
  });
}

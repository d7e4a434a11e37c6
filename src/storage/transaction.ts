import type { EntityManager, EntityTarget, FindOptionsWhere, ObjectLiteral } from 'typeorm';

type Effect = () => Promise<void> | void;

/** One attempt at a unit of work. A deadlock runs the work again, so outside effects go in `afterCommit`. */
export class Transaction {
  private readonly effects: Effect[] = [];

  constructor(readonly manager: EntityManager) {}

  /** Reads a row and keeps other writers off it until the end. SQLite runs one transaction at a time anyway. */
  async lock<Row extends ObjectLiteral>(
    entity: EntityTarget<Row>,
    where: FindOptionsWhere<Row>,
  ): Promise<Row | null> {
    const lockable = this.manager.dataSource.options.type !== 'better-sqlite3';
    const row = await this.manager.findOne(entity, {
      where,
      ...(lockable && { lock: { mode: 'pessimistic_write' } }),
    });
    // MySQL takes "abc " for "abc", and SQLite does not.
    const exact = Object.entries<unknown>(where).every(
      ([column, value]) => typeof value !== 'string' || row?.[column] === value,
    );
    return exact ? row : null;
  }

  /** Runs once the commit has been sent, and before the caller hears of it. It must be safe if the commit was lost. */
  afterCommit(effect: Effect): void {
    this.effects.push(effect);
  }

  async runEffects(): Promise<void> {
    await Promise.all(this.effects.map(async (effect) => effect()));
  }
}

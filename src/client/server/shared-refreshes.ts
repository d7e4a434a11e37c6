/** Runs `refresh`, unless a request with the same tokens has. Gives the Set-Cookie lines. */
export type ShareRefresh = (refresh: () => Promise<string[]>) => Promise<string[]>;

/**
 * A page asks for many things at once, all with the same expired cookies, and one refresh serves them.
 * A request that comes after it has ended gets none of it: only Gatehouse may judge a spent token.
 */
export class SharedRefreshes {
  private readonly groups = new Map<string, { members: number; result?: Promise<string[]> }>();

  async during<Result>(tokens: string, work: (share: ShareRefresh) => Promise<Result>): Promise<Result> {
    const group = this.groups.get(tokens) ?? { members: 0 };
    const close = (): unknown => this.groups.get(tokens) === group && this.groups.delete(tokens);
    this.groups.set(tokens, group);
    group.members++;
    try {
      return await work((refresh) => (group.result ??= refresh().finally(close)));
    } finally {
      if (--group.members === 0) close();
    }
  }
}

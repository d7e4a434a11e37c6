import type { EventEmitter } from 'node:events';
import { isPrincipal, type Caller } from '../../access/principal.js';
import type { Client } from '../../access/visit.js';
import { limitExceeded, type GatehouseError } from '../../errors.js';
import { addressBucket } from '../../rate-limits/address-bucket.js';

const MAX_PER_ADDRESS = 1000;
const MAX_PER_CALLER = 100;

/**
 * Counts sockets and event streams together. Each method counts a connection until its `close` event, which must be
 * yet to come, or else says why it is one too many.
 */
export class OpenConnections {
  private readonly counts = new Map<string, number>();

  admitAddress(connection: EventEmitter, client: Client): GatehouseError | undefined {
    return this.admit(connection, `address ${addressBucket(client)}`, MAX_PER_ADDRESS, 'An address');
  }

  admitCaller(connection: EventEmitter, client: Client, caller: Caller): GatehouseError | undefined {
    const name = isPrincipal(caller) ? `user ${caller.user.id}` : `guest ${addressBucket(client)}`;
    return this.admit(connection, name, MAX_PER_CALLER, 'A caller');
  }

  private admit(
    connection: EventEmitter,
    name: string,
    limit: number,
    who: string,
  ): GatehouseError | undefined {
    if ((this.counts.get(name) ?? 0) >= limit)
      return limitExceeded(`${who} may have at most ${limit} sockets and event streams open.`);
    this.count(name, 1);
    connection.once('close', () => this.count(name, -1));
    return undefined;
  }

  private count(name: string, change: number): void {
    const open = (this.counts.get(name) ?? 0) + change;
    if (open > 0) this.counts.set(name, open);
    else this.counts.delete(name);
  }
}

import DataLoader from 'dataloader';
import { Ctx } from 'type-graphql';
import { GatehouseError } from '../errors.js';
import { ANONYMOUS, isPrincipal, type Caller, type Principal } from './principal.js';

/** Where a request came from. */
export interface Client {
  readonly address: string | null;
  readonly userAgent: string | null;
}

/** Who did something, and from where. The command line has neither. */
export interface Actor {
  readonly userId: string | null;
  readonly client: Client;
}

/** How a visit reaches the request that it came in. */
export interface Transport {
  readonly requestId: string;
  readonly client: Client;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The credential that the request presents. */
  readonly token: string | null;
  /** Looks up who the credential stands for now. */
  identify(): Promise<Caller>;
}

/** The part of a GraphQL context that Gatehouse needs. */
export interface GatehouseContext {
  readonly gatehouse: Visit;
}

/** Loads many rows at once. Keys that the result leaves out read as undefined. */
export type BatchLoad<Value> = (keys: readonly string[], visit: Visit) => Promise<ReadonlyMap<string, Value>>;

/** One GraphQL operation: who is calling, and what has been loaded for them. */
export class Visit {
  private current: Caller = ANONYMOUS;
  private loaders: Map<BatchLoad<unknown>, DataLoader<string, unknown>> | undefined;
  private mutated = false;

  private constructor(readonly transport: Transport) {}

  static async begin(transport: Transport): Promise<Visit> {
    const visit = new Visit(transport);
    visit.actAs(await transport.identify());
    return visit;
  }

  get caller(): Caller {
    return this.current;
  }

  /** The signed-in caller. Throws the reason if there is none. */
  get principal(): Principal {
    if (!isPrincipal(this.current)) throw GatehouseError.from(this.current);
    return this.current;
  }

  get userId(): string | null {
    return isPrincipal(this.current) ? this.current.user.id : null;
  }

  get client(): Client {
    return this.transport.client;
  }

  /** Reads the rest of the present root field as someone else, such as the user who just signed in. */
  actAs(caller: Caller): void {
    this.current = caller;
    this.loaders = undefined;
  }

  /** Root mutations run in turn, and an earlier one may have ended the session or changed its rights. */
  async beginMutation(): Promise<void> {
    if (this.mutated) this.actAs(await this.transport.identify());
    this.mutated = true;
  }

  /** Loads one key together with all others that this operation asks `batch` for in the same tick. */
  load<Value>(batch: BatchLoad<Value>, key: string): Promise<Value | undefined> {
    this.loaders ??= new Map();
    let loader = this.loaders.get(batch);
    if (!loader) {
      const loadAll = async (keys: readonly string[]): Promise<unknown[]> => {
        const values = await batch(keys, this);
        return keys.map((each) => values.get(each));
      };
      this.loaders.set(batch, (loader = new DataLoader(loadAll, { maxBatchSize: 1000 })));
    }
    return loader.load(key) as Promise<Value | undefined>;
  }
}

/** Injects the `Visit` into a type-graphql resolver method. */
export function CurrentVisit(): ReturnType<typeof Ctx> {
  return Ctx('gatehouse');
}

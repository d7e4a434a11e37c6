import DataLoader from 'dataloader';
import { Ctx } from 'type-graphql';
import { GatehouseError, type Refusal } from '../errors.js';
import { Budget } from './budget.js';
import { ANONYMOUS, isPrincipal, type Caller, type Principal } from './principal.js';
import type { Uploads } from './uploads.js';

/** Where a request came from. */
export interface Client {
  readonly address: string | null;
  readonly userAgent: string | null;
  /** The Accept-Language header. */
  readonly languages?: string;
  /** From a browser's cookie, or about to be put in one. Only with SIGN_IN_RISK. */
  readonly deviceToken?: string | undefined;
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
  /** The same, for an event that is pushed to the caller. That does not count as use of an idle session. */
  observe(): Promise<Caller>;
  /** Calls `listener` whenever that may have changed, or a proof has become `maxAgeMs` old. Returns the way to stop. */
  watch(principal: Principal, maxAgeMs: number, listener: (caller: Caller) => void): () => void;
  readonly cookies: TokenCookies;
  readonly uploads?: Uploads;
  /** Adds a Set-Cookie header to the answer, where there is one. */
  setCookie(header: string): void;
}

/** The cookies in which a browser keeps its tokens. */
export interface TokenCookies {
  /** The request asks for its tokens as cookies. */
  readonly wanted: boolean;
  /** The request's `token` came from a cookie. */
  readonly holdToken: boolean;
  readonly refreshToken: string | null;
  /** The request has no token, but a refresh cookie: the browser has dropped the access cookie. */
  readonly lostToken: boolean;
  /** Why this request may change nothing on the strength of its cookies, as another site could have sent it. */
  forgeryRisk(): Refusal | null;
  keep(tokens: { accessToken: string; refreshToken: string | null }, until: number): void;
  clear(): void;
}

/** The part of a GraphQL context that Gatehouse needs. */
export interface GatehouseContext {
  readonly gatehouse: Visit;
}

/** Loads many rows at once. Keys that the result leaves out read as undefined. */
export type BatchLoad<Value> = (keys: readonly string[], visit: Visit) => Promise<ReadonlyMap<string, Value>>;

const LOST_TOKEN: Refusal = { code: 'TOKEN_EXPIRED', message: 'The access cookie has expired. Refresh it.' };

/** One GraphQL operation: who is calling, and what has been loaded for them. */
export class Visit {
  budget = new Budget();
  /** Why the credential that the request presented was not accepted, at its start or for one of its mutations. */
  tokenError: Refusal | null = null;
  private loaders: Map<BatchLoad<unknown>, DataLoader<string, unknown>> | undefined;
  private mutated = false;

  /** `current` is what `transport.identify` has just said. */
  constructor(
    readonly transport: Transport,
    private current: Caller,
  ) {
    this.noteTokenError();
  }

  static async begin(transport: Transport): Promise<Visit> {
    return new Visit(transport, await transport.identify());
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

  /** Each event of a subscription is an answer of its own. */
  beginEvent(caller: Caller): void {
    this.actAs(caller);
    this.budget = new Budget();
  }

  /** Reads the rest of the present root field as someone else, such as the user who just signed in. */
  actAs(caller: Caller): void {
    this.current = caller;
    this.loaders = undefined;
  }

  /** Comes before each root mutation. They run in turn, and an earlier one may have ended the session or changed its rights. */
  async beginMutation(): Promise<void> {
    if (this.mutated) this.actAs(await this.transport.identify());
    this.mutated = true;
    const { cookies } = this.transport;
    const risk = cookies.holdToken && cookies.forgeryRisk();
    if (risk) this.actAs(risk);
    this.noteTokenError();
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

  private noteTokenError(): void {
    const caller = this.current;
    if (isPrincipal(caller)) return;
    if (caller !== ANONYMOUS) this.tokenError ??= caller;
    else if (this.transport.cookies.lostToken) this.tokenError ??= LOST_TOKEN;
  }
}

/** Injects the `Visit` into a type-graphql resolver method. */
export function CurrentVisit(): ReturnType<typeof Ctx> {
  return Ctx('gatehouse');
}

import { ANONYMOUS, isPrincipal, type Caller } from '../../access/principal.js';
import type { Transport, Visit } from '../../access/visit.js';
import { GatehouseError, type Refusal } from '../../errors.js';
import type { Service } from '../config.js';
import type { Fetched } from '../fetch/fetched.js';

type Token = string | null | Promise<string | null>;

export interface Forwarder {
  tokenFor(visit: Pick<Visit, 'caller' | 'transport'>, audience?: string): Token;
}

/** The caller of a visit at one moment, so that all the requests of a plan speak for the same one. */
export class Credentials {
  readonly caller: Caller;
  readonly transport: Transport;
  private readonly tokenError: Refusal | null;
  private token: Token | undefined;
  private tokensByAudience: Map<string, Token> | undefined;

  constructor(
    private readonly forwarder: Forwarder,
    { caller, transport, tokenError }: Visit,
  ) {
    this.caller = caller;
    this.transport = transport;
    this.tokenError = tokenError;
  }

  /** What stands in for the answer of a service that is not to be called. Below `login`, the caller is signed in. */
  refusalAt({ refusesBadTokens }: Service): Fetched | null {
    if (!refusesBadTokens || isPrincipal(this.caller)) return null;
    const refusal = this.caller === ANONYMOUS ? this.tokenError : this.caller;
    return refusal && { data: null, faults: [{ error: GatehouseError.from(refusal), path: [] }] };
  }

  tokenFor({ headers, audience }: Service): Token {
    if (headers.authorization) return null;
    if (!audience) return (this.token ??= this.forwarder.tokenFor(this));
    this.tokensByAudience ??= new Map();
    let token = this.tokensByAudience.get(audience);
    if (!token) this.tokensByAudience.set(audience, (token = this.forwarder.tokenFor(this, audience)));
    return token;
  }
}

import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Caller } from '../access/principal.js';
import type { Client, Transport } from '../access/visit.js';
import type { Settings } from '../config/settings.js';
import type { Authenticator } from '../sessions/authenticator.js';
import { clientAddress } from './client-address.js';

export interface TransportDependencies {
  authenticator: Authenticator;
  settings: Pick<Settings, 'trustProxy'>;
}

/** A proxy's id is kept if it is harmless in a log line and a header. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

/** The token in an Authorization value. Another scheme, such as a proxy's Basic, is none of ours. */
export function bearerToken(authorization: string | undefined): string | null {
  return /^\s*(?:bearer\s+|(?!bearer\s*$))(\S+)\s*$/i.exec(authorization ?? '')?.[1] ?? null;
}

/** What an HTTP request tells about its caller. */
export class RequestTransport implements Transport {
  readonly token: string | null;
  private knownClient: Client | undefined;

  constructor(
    private readonly deps: TransportDependencies,
    private readonly request: IncomingMessage,
    readonly requestId: string,
  ) {
    this.token = bearerToken(request.headers.authorization);
    // Node remembers the address once asked. After a hang-up it could no longer tell, and limits need it.
    void request.socket.remoteAddress;
  }

  get headers(): IncomingHttpHeaders {
    return this.request.headers;
  }

  /** Worked out on demand, since most requests never ask. */
  get client(): Client {
    return (this.knownClient ??= {
      address: clientAddress(this.request, this.deps.settings.trustProxy),
      userAgent: this.request.headers['user-agent'] ?? null,
    });
  }

  identify(): Promise<Caller> {
    return this.deps.authenticator.identify(this.token);
  }
}

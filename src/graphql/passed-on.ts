import type { Transport } from '../access/visit.js';

/** The headers of services that the answer to a request is to have. */
export interface PassedOn {
  readonly headers: ReadonlyMap<string, string>;
  /** If the services let their data be kept: as `Cache-Control`, and the request's headers that they were shown. */
  readonly caching: { readonly control: string; readonly varies: readonly string[] } | undefined;
}

export interface PassingTransport extends Transport {
  /** Left by the gateway, for a route that can send headers. */
  passedOn?: PassedOn;
}

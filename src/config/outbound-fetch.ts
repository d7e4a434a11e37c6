import type { LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import type { ProxyAgent, RequestInit as ProxiedInit } from 'undici';
import { proxyFor, type ProxySettings } from './proxy-settings.js';

export type OutboundFetch = (url: string | URL, init: RequestInit) => Promise<Response>;

/** Calls to providers and to the webhook's receiver, through the proxies that the settings name. */
export class Outbound {
  private readonly agents = new Map<string, ProxyAgent>();

  constructor(private readonly settings: ProxySettings) {}

  readonly fetch: OutboundFetch = async (url, init) => {
    const proxy = proxyFor(new URL(url), this.settings);
    if (!proxy) return fetch(url, init);
    // An agent is sure to fit only the fetch of its own version, which Node's is not.
    const undici = await import('undici');
    // Proxies commonly allow a tunnel to port 443 alone, so plain http goes without one.
    const dispatcher = this.agents.get(proxy) ?? new undici.ProxyAgent({ uri: proxy, proxyTunnel: false });
    this.agents.set(proxy, dispatcher);
    return await undici.fetch(url, { ...(init as ProxiedInit), dispatcher });
  };

  /** The same, but that the URL's host is not looked up again. A proxy does its own look-up. */
  async fetchAt(addresses: LookupAddress[], url: string | URL, init: RequestInit): Promise<Response> {
    if (proxyFor(new URL(url), this.settings)) return this.fetch(url, init);
    const undici = await import('undici');
    const lookup: LookupFunction = (_host, _options, done) => done(null, addresses);
    const dispatcher = new undici.Agent({ connect: { lookup, autoSelectFamily: true } });
    try {
      return await undici.fetch(url, { ...(init as ProxiedInit), dispatcher });
    } finally {
      // It waits for the body to be read or aborted.
      dispatcher.close().catch(() => undefined);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.agents.values()].map((agent) => agent.destroy()));
  }
}

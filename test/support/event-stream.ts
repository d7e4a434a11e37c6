import { createClient, type ClientOptions } from 'graphql-sse';
import { onCleanup } from './cleanup.js';
import type { Client, Result } from './client.js';

/** Subscribes by graphql-sse's client, with the endpoint, token and headers of an HTTP client. */
export function openEventStream(
  { endpoint, token, headers }: Client,
  query: string,
  options: Partial<ClientOptions> = {},
) {
  const client = createClient({
    url: endpoint,
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    retryAttempts: 0,
    ...options,
  });
  onCleanup(() => client.dispose());
  const events: Result<unknown>[] = [];
  /** "complete", the code of the last event's error, or "broken" where the client would connect again. */
  const ended = new Promise<string>((resolve) =>
    client.subscribe(
      { query },
      {
        next: (event) => events.push(event as Result<unknown>),
        error: (error) => resolve((error as Error).name === 'NetworkError' ? 'broken' : String(error)),
        complete: () => resolve(events.at(-1)?.errors?.[0].extensions.code ?? 'complete'),
      },
    ),
  );
  return { events, ended, stop: () => client.dispose() };
}

/** The GET that a browser's EventSource sends. */
export function getEventStream({ endpoint, headers }: Client, search: Record<string, string>) {
  return fetch(`${endpoint}?${new URLSearchParams(search)}`, {
    headers: { accept: 'text/event-stream', ...headers },
  });
}

/** A stream's whole text, if it holds these results and ends. */
export const streamOf = (...results: string[]) =>
  `:\n\n${results.map((json) => `event: next\ndata: ${json}\n\n`).join('')}event: complete\ndata:\n\n`;

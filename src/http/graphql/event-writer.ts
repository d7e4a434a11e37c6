import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { apartFromHead } from './passed-on-headers.js';

/** Proxies commonly cut a connection that is silent for 30 seconds. */
const BEAT_MS = 12_000;
/** A reader that takes nothing for this many beats is cut off, as a socket is that answers no ping. */
const MAX_STALLED_BEATS = 3;

/** Writes a response as the events of GraphQL over SSE. */
export class EventWriter {
  private readonly response: ServerResponse;
  private stalledBeats = 0;
  private resume: (() => void) | undefined;

  constructor(reply: FastifyReply) {
    const response = (this.response = reply.hijack().raw);
    response.writeHead(200, {
      ...(reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream; charset=utf-8',
      // Compression and nginx would each hold events back.
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    });
    if (response.destroyed) return;
    response.write(apartFromHead(':\n\n'));
    const beats = setInterval(() => this.beat(), BEAT_MS).unref();
    response.once('close', () => {
      clearInterval(beats);
      this.resume?.();
    });
  }

  /** Resolves once the data has left, so a slow reader slows its stream. */
  next(json: string): Promise<void> {
    return new Promise((resolve) => {
      if (this.response.destroyed) return resolve();
      this.resume = resolve;
      this.response.write(`event: next\ndata: ${json}\n\n`, () => {
        this.stalledBeats = 0;
        resolve();
      });
    });
  }

  /** An EventSource ignores an event that has no data field. */
  complete(): void {
    this.response.end('event: complete\ndata:\n\n');
  }

  private beat(): void {
    const { response } = this;
    if (response.writableLength === 0 && !response.writableEnded) response.write(':\n\n');
    else if (++this.stalledBeats > MAX_STALLED_BEATS) response.destroy();
  }
}

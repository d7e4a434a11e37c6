import type { FormattedExecutionResult } from 'graphql';
import type { Service } from '../config.js';
import { ServiceFailure, type ServiceRequest } from './service-client.js';

/** How many events may wait for a subscriber who reads more slowly than the service writes. */
const MAX_BACKLOG = 1000;

export type StreamRequest = Omit<ServiceRequest, 'isRepeatable'>;

/** What a connection to a service reports. After `end`, nothing more is heeded. */
export interface StreamSink {
  /** The service speaks this protocol. */
  opened(): void;
  push(event: FormattedExecutionResult): void;
  end(how: ServiceFailure | 'done'): void;
}

/** Subscribes by one protocol, and returns the way to hang up. It calls `sink` only after it has returned. */
export type Connect = (service: Service, request: StreamRequest, sink: StreamSink) => () => void;

/** One subscription to a service: the events that wait for the subscriber, and how it ended. */
export class ServiceStream {
  hangUp: (() => void) | undefined;
  private readonly backlog: FormattedExecutionResult[] = [];
  private ending: ServiceFailure | 'done' | undefined;
  private wake: (() => void) | undefined;

  constructor(private readonly service: Service) {}

  get isOver(): boolean {
    return this.ending !== undefined;
  }

  /** The next event, or null at the end. Throws `ServiceFailure`. */
  async next(): Promise<FormattedExecutionResult | null> {
    while (this.backlog.length === 0 && !this.ending)
      await new Promise<void>((resolve) => (this.wake = resolve));
    const event = this.backlog.shift();
    if (!event && this.ending instanceof ServiceFailure) throw this.ending;
    return event ?? null;
  }

  close(): void {
    this.end('done');
    this.ending = 'done';
    this.backlog.length = 0;
  }

  push(event: FormattedExecutionResult): void {
    if (this.ending) return;
    if (this.backlog.push(event) > MAX_BACKLOG)
      this.end(new ServiceFailure(this.service, 'too_large', `over ${MAX_BACKLOG} events were waiting`));
    this.wake?.();
  }

  end(how: ServiceFailure | 'done'): void {
    if (this.ending) return;
    this.ending = how;
    this.wake?.();
    this.hangUp?.();
  }
}

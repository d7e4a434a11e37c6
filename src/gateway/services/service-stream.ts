import type { FormattedExecutionResult } from 'graphql';
import type { Service } from '../config.js';
import { ServiceFailure, type ServiceRequest } from './service-client.js';

/** While this many events wait for the subscriber, no more is read from the service. */
const MAX_BACKLOG = 1000;
/** A subscriber who is that far behind is given up on if they take none for this long. */
const MAX_STALL_MS = 2000;

export type StreamRequest = Omit<ServiceRequest, 'isRepeatable'>;

export interface Pausable {
  pause(): void;
  resume(): void;
}

/** What a connection to a service reports. After `end`, nothing more is heeded. */
export interface StreamSink {
  /** The service speaks this protocol. */
  opened(connection: Pausable): void;
  push(event: FormattedExecutionResult): void;
  end(how: ServiceFailure | 'done'): void;
}

/** Subscribes by one protocol, and returns the way to hang up. It calls `sink` only after it has returned. */
export type Connect = (service: Service, request: StreamRequest, sink: StreamSink) => () => void;

/** One subscription to a service: the events that wait for the subscriber, and how it ended. */
export class ServiceStream {
  hangUp: (() => void) | undefined;
  connection: Pausable | undefined;
  private readonly backlog: FormattedExecutionResult[] = [];
  private ending: ServiceFailure | 'done' | undefined;
  private wake: (() => void) | undefined;
  /** Set while the connection is paused. */
  private stall: NodeJS.Timeout | undefined;

  constructor(private readonly service: Service) {}

  get isOver(): boolean {
    return this.ending !== undefined;
  }

  /** The next event, or null at the end. Throws `ServiceFailure`. */
  async next(): Promise<FormattedExecutionResult | null> {
    while (this.backlog.length === 0 && !this.ending)
      await new Promise<void>((resolve) => (this.wake = resolve));
    const event = this.backlog.shift();
    if (this.backlog.length < MAX_BACKLOG) this.resume();
    this.stall?.refresh();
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
    if (this.backlog.push(event) >= MAX_BACKLOG) this.pause();
    this.wake?.();
  }

  end(how: ServiceFailure | 'done'): void {
    if (this.ending) return;
    this.ending = how;
    this.wake?.();
    this.resume();
    this.hangUp?.();
  }

  private pause(): void {
    if (this.stall) return;
    this.connection?.pause();
    this.stall = setTimeout(
      () =>
        this.end(new ServiceFailure(this.service, 'too_large', `${MAX_BACKLOG} events were left waiting`)),
      MAX_STALL_MS,
    );
  }

  private resume(): void {
    if (!this.stall) return;
    clearTimeout(this.stall);
    this.stall = undefined;
    this.connection?.resume();
  }
}

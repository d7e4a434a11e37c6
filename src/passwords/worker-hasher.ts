import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { packageFile } from '../config/package-file.js';
import type { Settings } from '../config/settings.js';
import { GatehouseError } from '../errors.js';
import { isCurrent, type HashMethod, type HashTask } from './hash-formats.js';
import type { PasswordHasher } from './password-hasher.js';

/** About eight seconds of work at the default cost: a longer wait would outlast the client's patience. */
const QUEUE_PER_THREAD = 128;

/** bcrypt or Argon2id in a pool of threads. When its queue is full, further work is refused at once. */
export class WorkerHasher implements PasswordHasher {
  private readonly method: HashMethod;
  private readonly pool: Piscina<HashTask, string | boolean>;
  private readonly capacity: number;
  /** The way to fail each task that has not ended. */
  private readonly unfinished = new Set<(error: Error) => void>();

  constructor(settings: Pick<Settings, 'passwordHash' | 'bcryptCost' | 'hashThreads'>) {
    this.method =
      settings.passwordHash === 'bcrypt'
        ? { kind: 'bcrypt', cost: settings.bcryptCost }
        : { kind: 'argon2id' };
    // One core is left to the requests that need no hash.
    const threads = settings.hashThreads ?? Math.min(8, Math.max(1, availableParallelism() - 1));
    this.capacity = threads * QUEUE_PER_THREAD;
    this.pool = new Piscina({
      filename: packageFile('dist/passwords/hash-worker.js'),
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: 60_000,
      execArgv: [],
      // On Linux, requests then come before hashes wherever the two share a core.
      niceIncrement: 5,
    });
    // A thread has failed with no task in hand, as when it cannot start. Piscina would leave the queue waiting.
    this.pool.on('error', (error: Error) => this.unfinished.forEach((fail) => fail(error)));
  }

  hash(password: string): Promise<string> {
    return this.run({ password, method: this.method }) as Promise<string>;
  }

  verify(password: string, hash: string): Promise<boolean> {
    return this.run({ password, hash }) as Promise<boolean>;
  }

  needsRehash(hash: string, password: string): boolean {
    return !isCurrent(hash, password.normalize('NFC'), this.method);
  }

  get queueSize(): number {
    return this.unfinished.size;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  assertRoom(): void {
    if (this.unfinished.size >= this.capacity) {
      throw new GatehouseError(
        'SERVICE_UNAVAILABLE',
        'Too many people are signing in at once. Try again shortly.',
        {
          retryAfter: 1,
        },
      );
    }
  }

  private async run(task: HashTask): Promise<string | boolean> {
    this.assertRoom();
    let fail: (error: Error) => void;
    return new Promise<string | boolean>((resolve, reject) => {
      this.unfinished.add((fail = reject));
      this.pool.run(task).then(resolve, reject);
    }).finally(() => this.unfinished.delete(fail));
  }
}

import { messageOf } from '../errors.js';
import type { Instruments } from '../tracing/instrument.js';
import type { Services } from './services.js';

/** Where every copy of `@opentelemetry/api` 1 keeps what is registered. Looking there loads nothing. */
const REGISTRY = Symbol.for('opentelemetry.js.api.1');

export function hasTracerProvider(): boolean {
  return Boolean((globalThis as { [REGISTRY]?: { trace?: unknown } })[REGISTRY]?.trace);
}

/** Nothing, unless a global provider is registered by now. */
export async function startTracing({ teardown, logger }: Services): Promise<Instruments | undefined> {
  if (!hasTracerProvider()) return undefined;
  const { Instruments } = await import('../tracing/instrument.js');
  const instruments = new Instruments();
  teardown.add(() =>
    instruments
      .flush()
      .catch((error) => logger.warn({ reason: messageOf(error) }, 'The last spans could not be exported')),
  );
  return instruments;
}

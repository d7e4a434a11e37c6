import type { Logger } from '../../config/logger.js';
import type { OutboundFetch } from '../../config/outbound-fetch.js';
import { GatehouseError } from '../../errors.js';
import { nameOfProvider, type ProviderFetch, type RoutedProvider } from './provider.js';

const MAX_ANSWER_BYTES = 1024 * 1024;
const STALE_CODE = /^(invalid_grant|bad_verification_code)$/;

/** Something that a provider did wrong, in words that hold no secret. */
export class ProviderFault extends Error {
  override readonly name = 'ProviderFault';

  /** `error` is the provider's own name for it, as in OAuth. */
  constructor(
    message: string,
    readonly error?: string,
  ) {
    super(message);
  }

  static named(error: unknown): ProviderFault {
    const name = typeof error === 'string' && /^[\w.-]{1,64}$/.test(error) ? error : 'an error';
    return new ProviderFault(`it answered ${name}`, name);
  }
}

/** Runs each step of a sign-in at a provider within one deadline, and turns whatever fails into a clear error. */
export class ProviderCalls {
  constructor(
    private readonly timeoutMs: number,
    private readonly logger: Logger,
    private readonly fetch: OutboundFetch,
  ) {}

  async run<Result>(
    provider: RoutedProvider,
    step: (fetch: ProviderFetch) => Promise<Result>,
  ): Promise<Result> {
    const deadline = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(reject, this.timeoutMs, new ProviderFault('it did not answer in time'));
    });
    try {
      return await Promise.race([step(boundedFetch(provider.fetch ?? this.fetch, deadline.signal)), late]);
    } catch (error) {
      throw error instanceof GatehouseError ? error : this.explain(provider.id, error);
    } finally {
      clearTimeout(timer);
      deadline.abort();
    }
  }

  private explain(id: string, error: unknown): GatehouseError {
    const provider = nameOfProvider(id);
    const causes = causesOf(error);
    const fault = faultAmong(causes);
    const reason = fault?.message ?? 'its answer was not valid';
    this.logger.warn({ provider: id, reason, causes: causes.map(safeSummary) }, 'A provider failed');
    return STALE_CODE.test(fault?.error ?? '')
      ? new GatehouseError('INVALID_CODE', `${provider} refused the code of this sign-in. Start again.`)
      : new GatehouseError('SERVICE_UNAVAILABLE', `Signing in with ${provider} failed: ${reason}.`);
  }
}

/** The body of a successful answer, whatever its content type. */
export async function readJson(response: Response): Promise<Record<string, unknown>> {
  if (!response.ok) throw new ProviderFault(`it answered with status ${response.status}`);
  const body: unknown = await response.json().catch(() => null);
  if (typeof body !== 'object' || body === null) throw new ProviderFault('its answer was not JSON');
  return body as Record<string, unknown>;
}

function boundedFetch(fetch: OutboundFetch, signal: AbortSignal): ProviderFetch {
  return async (url, init) => {
    const headers = new Headers(init?.headers);
    headers.set('user-agent', 'graphql-gatehouse');
    if (!headers.has('accept')) headers.set('accept', 'application/json');
    const response = await fetch(url, { ...init, headers, signal, redirect: 'manual' }).catch(
      (cause: unknown) => {
        throw cause instanceof ProviderFault
          ? cause
          : Object.assign(new ProviderFault('it could not be reached'), { cause });
      },
    );
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_ANSWER_BYTES) throw new ProviderFault('its answer was too large');
      chunks.push(chunk);
    }
    return new Response(size > 0 ? Buffer.concat(chunks) : null, response);
  };
}

interface Cause {
  name?: unknown;
  message?: unknown;
  code?: unknown;
  error?: unknown;
  status?: unknown;
  cause?: unknown;
}

function causesOf(error: unknown, depth = 5): Cause[] {
  if (typeof error !== 'object' || error === null || depth === 0) return [];
  return [error, ...causesOf((error as Cause).cause, depth - 1)];
}

/** openid-client wraps our faults in its own errors, and hangs the provider's answer on them. */
function faultAmong(causes: readonly Cause[]): ProviderFault | undefined {
  for (const cause of causes) {
    if (cause instanceof ProviderFault) return cause;
    if (cause.error) return ProviderFault.named(cause.error);
    if (typeof cause.status === 'number' && cause.status >= 300)
      return new ProviderFault(`it answered with status ${cause.status}`);
  }
  return undefined;
}

/** openid-client's messages are fixed texts. Any other may quote a URL, a header or a body, and so a secret. */
function safeSummary({ name, message, code }: Cause): unknown {
  if (typeof code === 'string') return code.startsWith('OAUTH_') ? message : code;
  return typeof name === 'string' && /^\w+(Error|Fault)$|^Error$/.test(name) ? name : undefined;
}

import type { Client } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { SessionHolder } from '../../sessions/sessions.js';
import type { Database } from '../../storage/database.js';
import { digest, randomSecret, type Vault } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import type { Identities } from './identities.js';
import { s256 } from './pkce.js';
import { toAccount } from './provider-account.js';
import { ProviderFault, type ProviderCalls } from './provider-calls.js';
import type { ProviderSignIn } from './provider-sign-in.js';
import type { CustomProvider, ProviderAttempt } from './provider.js';

export const ROUND_TRIP_MS = 15 * 60_000;

/** What a browser sets out to do. */
export interface Errand {
  callbackUrl: string;
  redirectTo: string;
  codeChallenge: string | null;
  /** The session that asked for an identity to be linked. Null for a sign-in. */
  linker: SessionHolder | null;
}

/** `state` travels in URLs. `secret` stays in the browser's cookie, and only its digest is stored. */
export interface Ticket {
  state: string;
  secret: string;
}

const states = new OneTimeTokens<Errand & { provider: string; browser: string }>(
  'oauth_state',
  ROUND_TRIP_MS,
  'This sign-in has expired, is already finished or began in another browser. Start again.',
);

interface Dependencies {
  database: Database;
  vault: Vault;
  calls: ProviderCalls;
  signIn: ProviderSignIn;
  identities: Identities;
  limits: RateLimits;
}

/** A browser's way to a provider and back. */
export class RoundTrips {
  constructor(private readonly deps: Dependencies) {}

  async depart(client: Client, provider: CustomProvider, errand: Errand): Promise<Ticket & { url: string }> {
    const { database, calls, limits } = this.deps;
    await limits.spendForAddress('ceremoniesPerAddress', client);
    const secret = randomSecret();
    const state = await database.transaction((tx) =>
      states.issue(tx, {}, { ...errand, provider: provider.id, browser: digest(secret) }),
    );
    const url = await calls.run(provider.id, async (fetch) =>
      provider.authorizationUrl({ ...this.attempt(errand, { state, secret }), fetch }),
    );
    return { state, secret, url };
  }

  /** Spends the state, if this is the browser that left with it. Another browser spoils nothing. */
  arrive(provider: CustomProvider, { state, secret }: Ticket): Promise<Errand> {
    return this.deps.database.transaction(async (tx) => {
      const { payload } = await states.spend(tx, state);
      if (payload.provider !== provider.id || payload.browser !== digest(secret)) throw states.invalid();
      return payload;
    });
  }

  /** Asks the provider who came back, and gives the parameters to add to `redirectTo`. */
  async complete(
    client: Client,
    provider: CustomProvider,
    { errand, ticket, parameters }: { errand: Errand; ticket: Ticket; parameters: URLSearchParams },
  ): Promise<Record<string, string>> {
    const { calls, signIn, identities } = this.deps;
    const account = await calls.run(provider.id, async (fetch) => {
      const error = parameters.get('error');
      if (error && error !== 'access_denied') throw ProviderFault.named(error);
      // WeChat tells of a refusal by leaving the code out.
      if (error || !parameters.get('code'))
        throw new GatehouseError('FORBIDDEN', `The sign-in was cancelled or refused at ${provider.id}.`);
      const attempt = { ...this.attempt(errand, ticket), fetch };
      return toAccount(provider.id, await provider.identify(parameters, attempt));
    });
    if (!errand.linker) return { code: await signIn.issueCode(client, account, errand.codeChallenge) };
    await identities.link(client, errand.linker, account);
    return { linked: provider.id };
  }

  /** The verifier and the nonce follow from the cookie's secret, so neither is kept anywhere. */
  private attempt({ callbackUrl }: Errand, { state, secret }: Ticket): Omit<ProviderAttempt, 'fetch'> {
    const { vault } = this.deps;
    const codeVerifier = vault.hash('oauth verifier', secret);
    const nonce = vault.hash('oauth nonce', secret);
    return { callbackUrl, state, nonce, codeVerifier, codeChallenge: s256(codeVerifier) };
  }
}

import type { Client } from '../../access/visit.js';
import { GatehouseError } from '../../errors.js';
import type { RateLimits } from '../../rate-limits/rate-limits.js';
import type { SessionHolder } from '../../sessions/sessions.js';
import type { Database } from '../../storage/database.js';
import { digest, randomSecret, type Vault } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';
import type { Identities } from './identities.js';
import { s256 } from './pkce.js';
import { STALE_SIGN_IN, type PostedAnswers } from './posted-answers.js';
import { toAccount } from './provider-account.js';
import { ProviderFault, type ProviderCalls } from './provider-calls.js';
import type { ProviderSignIn } from './provider-sign-in.js';
import { nameOfProvider, type ProviderAttempt, type RoutedProvider } from './provider.js';

export const ROUND_TRIP_MS = 15 * 60_000;

/** What a browser sets out to do. */
export interface Errand {
  callbackUrl: string;
  redirectTo: string;
  codeChallenge: string | null;
  /** The session that asked for an identity to be linked. Null for a sign-in. */
  linker: SessionHolder | null;
  /** It only shows whom the provider would let in. */
  isTest?: boolean | undefined;
}

/** `state` travels in URLs. `secret` stays in the browser's cookie, and only its digest is stored. */
export interface Ticket {
  state: string;
  secret: string;
}

const states = new OneTimeTokens<Errand & { provider: string; browser: string }>(
  'oauth_state',
  ROUND_TRIP_MS,
  STALE_SIGN_IN,
);

interface Dependencies {
  database: Database;
  vault: Vault;
  calls: ProviderCalls;
  signIn: ProviderSignIn;
  identities: Identities;
  posted: PostedAnswers;
  limits: RateLimits;
}

/** A browser's way to a provider and back. */
export class RoundTrips {
  constructor(private readonly deps: Dependencies) {}

  async depart(client: Client, provider: RoutedProvider, errand: Errand): Promise<Ticket & { url: string }> {
    const { database, calls, limits } = this.deps;
    await limits.spendForAddress('ceremoniesPerAddress', client);
    const secret = randomSecret();
    const state = await database.transaction((tx) =>
      states.issue(tx, {}, { ...errand, provider: provider.id, browser: digest(secret) }),
    );
    const url = await calls.run(provider, async (fetch) =>
      provider.authorizationUrl({ ...this.attempt(errand, { state, secret }), fetch }),
    );
    return { state, secret, url };
  }

  /** The errand of a state that is still open. It spends nothing, and says nothing of the browser. */
  async peek(provider: RoutedProvider, state: string): Promise<Errand> {
    const { payload } = await this.deps.database.read((manager) => states.peek(manager, state));
    if (payload.provider !== provider.id) throw states.invalid();
    return payload;
  }

  /** Reads a provider's POST, and gives the query of the GET that goes on with it. */
  async receive(
    client: Client,
    provider: RoutedProvider,
    form: URLSearchParams,
  ): Promise<Record<string, string>> {
    const { calls, posted, limits } = this.deps;
    const [state, receive] = [stateIn(form), provider.receive?.bind(provider)];
    if (!receive) throw new GatehouseError('NOT_FOUND', 'This provider does not answer by POST.');
    const { callbackUrl } = await this.peek(provider, state);
    await limits.spendForAddress('ceremoniesPerAddress', client);
    return {
      state,
      posted: await posted.keep(state, () =>
        calls.run(provider, () => receive(form, { callbackUrl, state })),
      ),
    };
  }

  /** Spends the state, if this is the browser that left with it. Another browser spoils nothing. */
  arrive(provider: RoutedProvider, { state, secret }: Ticket): Promise<Errand> {
    return this.deps.database.transaction(async (tx) => {
      const { payload } = await states.spend(tx, state);
      if (payload.provider !== provider.id || payload.browser !== digest(secret)) throw states.invalid();
      return payload;
    });
  }

  /** Asks the provider who came back, and gives the parameters to add to `redirectTo`. */
  async complete(
    client: Client,
    provider: RoutedProvider,
    { errand, ticket, query }: { errand: Errand; ticket: Ticket; query: URLSearchParams },
  ): Promise<Record<string, string>> {
    const { calls, signIn, identities, posted } = this.deps;
    // What `receive` has checked must not be had by writing it in a URL.
    const parameters = provider.receive ? await posted.take(ticket.state, query.get('posted') ?? '') : query;
    const claimed = await calls.run(provider, async (fetch) => {
      const error = parameters.get('error');
      if (error && error !== 'access_denied') throw ProviderFault.named(error);
      // WeChat tells of a refusal by leaving the code out.
      if (error || !parameters.get('code'))
        throw new GatehouseError(
          'FORBIDDEN',
          `The sign-in was cancelled or refused at ${nameOfProvider(provider.id)}.`,
        );
      const attempt = { ...this.attempt(errand, ticket), fetch };
      return toAccount(provider.id, await provider.identify(parameters, attempt));
    });
    const account = (await provider.vet?.(claimed)) ?? claimed;
    if (errand.isTest) return { tested: account.email ?? '' };
    if (!errand.linker) return { code: await signIn.issueCode(client, account, errand.codeChallenge) };
    await identities.link(client, errand.linker, account);
    return { linked: nameOfProvider(provider.id) };
  }

  /** The verifier and the nonce follow from the cookie's secret, so neither is kept anywhere. */
  private attempt({ callbackUrl }: Errand, { state, secret }: Ticket): Omit<ProviderAttempt, 'fetch'> {
    const { vault } = this.deps;
    const codeVerifier = vault.hash('oauth verifier', secret);
    const nonce = vault.hash('oauth nonce', secret);
    return { callbackUrl, state, nonce, codeVerifier, codeChallenge: s256(codeVerifier) };
  }
}

export const stateIn = (form: URLSearchParams): string => form.get('RelayState') ?? form.get('state') ?? '';

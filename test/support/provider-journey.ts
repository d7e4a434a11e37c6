import { ExchangeOAuthCode, WaysIn } from '../generated/operations.js';
import type { Client } from './client.js';
import { Person } from './person.js';
import type { TestServer } from './server.js';
import { UserAgent } from './user-agent.js';

/** Signs in at the provider's page as `login`, or cancels if it is null. Returns the callback's URL. */
export async function approve(authorizationUrl: string, login: string | null) {
  const agent = new UserAgent();
  const body = new URLSearchParams(login === null ? { cancel: 'yes' } : { login });
  let url = await agent.next(authorizationUrl);
  url = await agent.next(url, { method: 'POST', body });
  return url.includes('/callback?') ? url : agent.next(url);
}

export const parametersOf = (url: string) => Object.fromEntries(new URL(url).searchParams);

export const accountOf = async (client: Client) => (await client.run(WaysIn)).me!;

/** The steps of a sign-in at one provider of one server, over plain HTTP. */
export function journeys(server: TestServer, provider: string) {
  const startUrl = (query: Record<string, string> = {}) =>
    `${server.url}/auth/oauth/${provider}?${new URLSearchParams(query)}`;

  /** Goes from `url` to the provider and back, and returns where the callback leads. */
  const travel = async (url: string, login: string | null, agent = new UserAgent()) =>
    agent.next(await approve(await agent.next(url), login));

  /** The parameters that come back to redirectTo. */
  const outcome = async (login: string | null, query?: Record<string, string>) =>
    parametersOf(await travel(startUrl(query), login));

  const exchange = async (code: string, codeVerifier?: string) =>
    (await server.guest.run(ExchangeOAuthCode, { code, codeVerifier })).exchangeOAuthCode;

  async function signIn(login: string) {
    const { code, error_description } = await outcome(login);
    if (!code) throw new Error(`The sign-in failed: ${error_description}`);
    const result = await exchange(code);
    if (result.__typename !== 'AuthPayload') throw new Error('The sign-in was challenged');
    return new Person(server.guest, result);
  }

  return { startUrl, travel, outcome, exchange, signIn };
}

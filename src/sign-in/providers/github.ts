import { plainOAuth } from './plain-oauth.js';
import { ProviderFault, readJson } from './provider-calls.js';
import type { ClientCredentials, CustomProvider, OAuthProvider } from './provider.js';

const MAX_PAGES = 10;
const GITHUB_COM_ISSUER = 'https://github.com/login/oauth';

type Get = (url: string) => Promise<Response>;

export function github(credentials: ClientCredentials, url: string, apiUrl?: string): CustomProvider {
  const flow = plainOAuth(describeGithub(credentials, url, apiUrl));
  return {
    ...flow,
    identify(given, attempt) {
      // github.com keeps its own name when `url` is a proxy for it. The code goes to `url` either way.
      const parameters = new URLSearchParams(given);
      parameters.delete('iss', GITHUB_COM_ISSUER);
      return flow.identify(parameters, attempt);
    },
  };
}

/** With no `apiUrl`, any host but github.com is taken for a GitHub Enterprise Server. */
function describeGithub(credentials: ClientCredentials, url: string, apiUrl?: string): OAuthProvider {
  const api = apiUrl ?? (url === 'https://github.com' ? 'https://api.github.com' : `${url}/api/v3`);
  return {
    ...credentials,
    id: 'github',
    issuer: `${url}/login/oauth`,
    authorizationEndpoint: `${url}/login/oauth/authorize`,
    tokenEndpoint: `${url}/login/oauth/access_token`,
    scope: 'read:user user:email',
    async profile(get) {
      const [user, primary] = await Promise.all([get(`${api}/user`).then(readJson), primaryEmail(get, api)]);
      return {
        // Not the login, which can be given up and taken by someone else.
        subject: user.id as number,
        email: primary?.email ?? user.email,
        emailVerified: primary !== undefined,
        name: user.name || user.login,
        image: user.avatar_url,
      };
    },
  };
}

/** The primary address, if it is verified and we may read it. */
async function primaryEmail(get: Get, api: string): Promise<{ email: string } | undefined> {
  let query: string | undefined = '?per_page=100';
  for (let page = 0; query && page < MAX_PAGES; page++) {
    const response = await get(`${api}/user/emails${query}`);
    // A rate limit is a 403 too. Taking it for "no address" would give a known user a second account.
    const limited =
      response.headers.get('x-ratelimit-remaining') === '0' || response.headers.has('retry-after');
    if ([403, 404].includes(response.status) && !limited) return undefined;
    const list = await readJson(response);
    if (!Array.isArray(list)) throw new ProviderFault('its list of addresses was no list');
    const primary = (list as { email: string; primary: unknown; verified: unknown }[]).find(
      (entry) => entry.primary === true,
    );
    if (primary) return primary.verified === true ? primary : undefined;
    // Only the query is followed, so the token goes to no other host.
    query = /<[^>?]*(\?[^>]*)>;\s*rel="next"/.exec(response.headers.get('link') ?? '')?.[1];
  }
  return undefined;
}

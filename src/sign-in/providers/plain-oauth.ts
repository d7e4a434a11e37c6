import { authorizationParameters, callbackOf, configure, openIdClient } from './openid-client.js';
import { ProviderFault } from './provider-calls.js';
import type { CustomProvider, OAuthProvider, ProviderFetch } from './provider.js';

/** The code flow of OAuth 2, with PKCE. */
export function plainOAuth(provider: OAuthProvider): CustomProvider {
  const server = {
    issuer: provider.issuer ?? new URL(provider.authorizationEndpoint).origin,
    authorization_endpoint: provider.authorizationEndpoint,
    token_endpoint: provider.tokenEndpoint,
    token_endpoint_auth_methods_supported: ['client_secret_post'],
  };
  return {
    id: provider.id,

    async authorizationUrl(attempt) {
      const config = await configure(server, provider, attempt.fetch);
      const parameters = authorizationParameters(attempt, provider.scope);
      return (await openIdClient()).buildAuthorizationUrl(config, parameters).href;
    },

    async identify(parameters, attempt) {
      const config = await configure(server, provider, mendingAnswers(attempt.fetch));
      const { authorizationCodeGrant } = await openIdClient();
      const tokens = await authorizationCodeGrant(config, callbackOf(attempt, parameters), {
        expectedState: attempt.state,
        pkceCodeVerifier: attempt.codeVerifier,
      });
      const headers = { authorization: `Bearer ${tokens.access_token}` };
      return provider.profile((url) => attempt.fetch(url, { headers }));
    },
  };
}

/** GitHub, among others, refuses a code with status 200, and some servers leave out `token_type`. */
function mendingAnswers(fetch: ProviderFetch): ProviderFetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    const body: unknown = await response
      .clone()
      .json()
      .catch(() => null);
    const { error } = (body ?? {}) as { error?: unknown };
    if (error) throw ProviderFault.named(error);
    return response.ok && body ? Response.json({ token_type: 'bearer', ...body }) : response;
  };
}

import { ProviderFault, readJson } from './provider-calls.js';
import type { ClientCredentials, CustomProvider, ProviderFetch } from './provider.js';

/** The errcodes of a code that is wrong, used or expired. */
const STALE_CODE = [40029, 40163, 42003];

/** WeChat's QR login. It is too far from OAuth 2 for openid-client, and has neither PKCE nor addresses. */
export function wechat(
  { clientId: appid, clientSecret: secret }: ClientCredentials,
  url: string,
  apiUrl: string,
): CustomProvider {
  return {
    id: 'wechat',

    authorizationUrl({ callbackUrl, state }) {
      const query = { appid, redirect_uri: callbackUrl, response_type: 'code', scope: 'snsapi_login', state };
      return `${url}/connect/qrconnect?${new URLSearchParams(query).toString()}#wechat_redirect`;
    },

    async identify(parameters, { fetch }) {
      const code = parameters.get('code') ?? '';
      const grant = { appid, secret, code, grant_type: 'authorization_code' };
      const { access_token, openid, unionid } = await call(fetch, `${apiUrl}/sns/oauth2/access_token`, grant);
      if (typeof access_token !== 'string' || typeof openid !== 'string')
        throw new ProviderFault('it sent no token');
      const user = await call(fetch, `${apiUrl}/sns/userinfo`, { access_token, openid });
      return {
        subject: openid,
        alternateSubject: unionid || user.unionid,
        name: user.nickname,
        image: user.headimgurl,
      };
    },
  };
}

async function call(
  fetch: ProviderFetch,
  url: string,
  query: Record<string, string>,
): Promise<Record<string, unknown>> {
  const response = await fetch(`${url}?${new URLSearchParams(query).toString()}`);
  // A failure can come with any status.
  const { errcode } = await readJson(new Response(response.clone().body)).catch(() => ({ errcode: 0 }));
  if (!errcode || errcode === '0') return readJson(response);
  const number = Number(errcode);
  throw new ProviderFault(
    `it answered errcode ${number}`,
    STALE_CODE.includes(number) ? 'invalid_grant' : undefined,
  );
}

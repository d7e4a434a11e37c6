import { createHash, randomBytes, randomInt } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { serveOnLoopback } from './loopback.js';

const random = () => randomBytes(12).toString('hex');

interface Call {
  url: URL;
  request: IncomingMessage;
  response: ServerResponse;
}

/** What both fakes share: a consent step that `approve` can pass, codes that are good once, and breakage on demand. */
async function startFake<Account>(
  consentPath: string,
  { accepts, callback }: { accepts(query: URLSearchParams): boolean; callback(code?: string): object },
  api: (call: Call) => unknown,
) {
  const accounts = new Map<string, Account>();
  const codes = new Map<string, { account: Account; query: URLSearchParams }>();
  const tokens = new Map<string, Account>();
  const broken = new Map<string, (response: ServerResponse) => unknown>();

  async function consent({ url, request, response }: Call) {
    const query = url.searchParams;
    if (!accepts(query)) return response.writeHead(400).end('Bad authorization request');
    if (request.method === 'GET') return response.writeHead(302, { location: request.url }).end();
    const account = accounts.get(new URLSearchParams(await text(request)).get('login') ?? '');
    const code = account && random();
    if (code) codes.set(code, { account, query });
    const parameters = new URLSearchParams({ ...callback(code), state: query.get('state')! });
    response.writeHead(302, { location: `${query.get('redirect_uri')}?${parameters}` }).end();
  }

  const url = await serveOnLoopback((request, response) => {
    const call = { url: new URL(request.url!, 'http://fake'), request, response };
    const breakage = broken.get(call.url.pathname);
    if (breakage) breakage(response);
    else void (call.url.pathname === consentPath ? consent(call) : api(call));
  });

  return {
    url,
    accounts,
    tokens,
    /** A path that is in here is answered by its function. */
    broken,
    takeCode(code: string | null) {
      const grant = codes.get(code ?? '');
      codes.delete(code ?? '');
      return grant;
    },
    issueToken(account: Account) {
      const token = random();
      tokens.set(token, account);
      return token;
    },
  };
}

interface GithubAccount {
  user: Record<string, unknown>;
  /** A number is the status that /user/emails answers with. */
  emails: { email: string; primary: boolean; verified: boolean }[] | number;
}

/** GitHub's OAuth app flow and the two API calls that follow it. A page of addresses holds two. */
export async function startFakeGithub() {
  const [clientId, clientSecret] = ['Ov23liTest', random()];
  const flow = {
    accepts: (query: URLSearchParams) =>
      query.get('client_id') === clientId &&
      query.get('code_challenge_method') === 'S256' &&
      query.get('scope')!.includes('user:email'),
    callback: (code?: string): object => ({
      ...(code ? { code } : { error: 'access_denied' }),
      iss: `${fake.url}/login/oauth`,
    }),
  };

  const fake = await startFake<GithubAccount>('/login/oauth/authorize', flow, async (call) => {
    const { url, request, response } = call;
    const json = (status: number, body: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (url.pathname === '/login/oauth/access_token') {
      const body = redeem(new URLSearchParams(await text(request)));
      return request.headers.accept === 'application/json'
        ? json(200, body)
        : response.end(String(new URLSearchParams(body)));
    }
    if (!request.headers['user-agent']) return json(403, { message: 'No User-Agent' });
    const account = fake.tokens.get(request.headers.authorization?.replace('Bearer ', '') ?? '');
    if (!account) return json(401, { message: 'Bad credentials' });
    if (url.pathname === '/api/v3/user') return json(200, account.user);
    if (url.pathname !== '/api/v3/user/emails') return json(404, { message: 'Not Found' });
    if (typeof account.emails === 'number') return json(account.emails, { message: 'Not accessible' });
    const page = Number(url.searchParams.get('page') ?? 1);
    const link = (to: number, rel: string) => `<${fake.url}${url.pathname}?page=${to}>; rel="${rel}"`;
    if (page * 2 < account.emails.length)
      response.setHeader('link', `${link(1, 'first')}, ${link(page + 1, 'next')}`);
    return json(200, account.emails.slice(page * 2 - 2, page * 2));
  });

  function redeem(form: URLSearchParams): Record<string, string> {
    if (form.get('client_secret') !== clientSecret) return { error: 'incorrect_client_credentials' };
    const grant = fake.takeCode(form.get('code'));
    const challenge = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url');
    if (grant?.query.get('code_challenge') !== challenge) return { error: 'bad_verification_code' };
    return { access_token: fake.issueToken(grant.account), token_type: 'bearer', scope: 'user:email' };
  }

  return {
    ...fake,
    settings: { githubUrl: fake.url, githubClientId: clientId, githubClientSecret: clientSecret },
    addAccount(emails: GithubAccount['emails'], user: object = {}) {
      const login = `octo-${random()}`;
      fake.accounts.set(login, {
        emails,
        user: { id: randomInt(2 ** 40), login, name: null, email: null, ...user },
      });
      return login;
    },
  };
}

interface WechatAccount {
  openid: string;
  unionid?: string;
  nickname?: string;
  headimgurl?: string;
}

/** WeChat's QR login: JSON as text/plain, failures with status 200, and no error parameter on a refusal. */
export async function startFakeWechat() {
  const [appid, secret] = ['wx0123456789abcdef', random()];
  const flow = {
    accepts: (query: URLSearchParams) =>
      query.get('appid') === appid &&
      query.get('scope') === 'snsapi_login' &&
      query.get('response_type') === 'code',
    callback: (code?: string) => (code ? { code } : {}),
  };

  function answer({ pathname, searchParams: query }: URL): object {
    if (pathname === '/sns/userinfo') {
      const account = fake.tokens.get(query.get('access_token') ?? '');
      return account?.openid === query.get('openid') ? account : { errcode: 40003, errmsg: 'invalid openid' };
    }
    if (query.get('appid') !== appid || query.get('secret') !== secret) return { errcode: 40125 };
    const grant = query.get('grant_type') === 'authorization_code' && fake.takeCode(query.get('code'));
    if (!grant) return { errcode: 40029, errmsg: 'invalid code' };
    return { access_token: fake.issueToken(grant.account), expires_in: 7200, openid: grant.account.openid };
  }

  const fake = await startFake<WechatAccount>('/connect/qrconnect', flow, ({ url, request, response }) => {
    const body = request.method === 'GET' ? answer(url) : { errcode: 43001, errmsg: 'require GET method' };
    response.setHeader('content-type', 'text/plain').end(JSON.stringify(body));
  });

  return {
    ...fake,
    settings: {
      wechatUrl: fake.url,
      wechatApiUrl: fake.url,
      wechatClientId: appid,
      wechatClientSecret: secret,
    },
    addAccount(account: Partial<WechatAccount> = {}) {
      const login = random();
      fake.accounts.set(login, { openid: `o${random()}`, headimgurl: '', ...account });
      return login;
    },
  };
}

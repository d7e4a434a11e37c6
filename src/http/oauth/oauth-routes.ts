import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Client } from '../../access/visit.js';
import { loggable, type Logger } from '../../config/logger.js';
import { withParameters, type PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError } from '../../errors.js';
import type { LinkRequests } from '../../sign-in/providers/link-requests.js';
import { parseCodeChallenge } from '../../sign-in/providers/pkce.js';
import type { ProviderAddress } from '../../sign-in/providers/provider-address.js';
import type { ProviderList } from '../../sign-in/providers/provider-list.js';
import type { CustomProvider } from '../../sign-in/providers/provider.js';
import type { Errand, RoundTrips } from '../../sign-in/providers/round-trips.js';
import { digest } from '../../storage/vault.js';
import type { PageShell } from '../pages/page-shell.js';
import { clientAddress } from '../request/client-address.js';
import type { CookiePolicy } from '../request/cookie-policy.js';
import { OAuthCookies } from './oauth-cookies.js';
import { askToLink, showFailure } from './oauth-notices.js';

type Request = FastifyRequest<{ Params: { provider: string } }>;

interface Dependencies {
  providers: ProviderList;
  providerAddress: ProviderAddress;
  trips: RoundTrips;
  links: LinkRequests;
  cookiePolicy: CookiePolicy;
  address: PublicAddress;
  shell: PageShell;
  logger: Logger;
  settings: Pick<Settings, 'trustProxy'>;
}

export function routeOAuth(app: FastifyInstance, deps: Dependencies): void {
  const routes = new OAuthRoutes(deps);
  void app.register((scope, _options, done) => {
    scope.addHook('onRequest', (_request, reply, next) => {
      reply.header('cache-control', 'no-store').header('referrer-policy', 'no-referrer');
      next();
    });
    scope.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, __, parsed) =>
      parsed(null),
    );
    // A person gets a page. Anything else is left to the app's handler, which answers in JSON.
    scope.setErrorHandler((error, request, reply) => {
      if (!(error instanceof GatehouseError) || !request.headers.accept?.includes('text/html')) throw error;
      const status =
        { NOT_FOUND: 404, FORBIDDEN: 403, SERVICE_UNAVAILABLE: 503 }[error.code as string] ?? 400;
      return showFailure(deps.shell, reply.code(status), error, routes.signInPage(request));
    });
    // A HEAD, as link scanners send, must spend nothing.
    const options = { exposeHeadRoute: false };
    scope.get('/auth/oauth/:provider', options, (request: Request, reply) => routes.start(request, reply));
    scope.post('/auth/oauth/:provider', (request: Request, reply) => routes.link(request, reply));
    scope.get('/auth/oauth/:provider/callback', options, (request: Request, reply) =>
      routes.callback(request, reply),
    );
    done();
  });
}

/** Once a `redirectTo` is known to be ours, every outcome goes there. Until then, errors are answered in place. */
class OAuthRoutes {
  private readonly cookies: OAuthCookies;

  constructor(private readonly deps: Dependencies) {
    this.cookies = new OAuthCookies(deps.address);
  }

  signInPage({ headers }: FastifyRequest): string {
    return `${this.deps.providerAddress.base(headers.host)}/auth/sign-in`;
  }

  async start(request: Request, reply: FastifyReply): Promise<FastifyReply> {
    const query = queryOf(request);
    if (query.has('link')) return this.link(request, reply);
    const provider = this.providerOf(request);
    const target = query.get('redirectTo') || this.signInPage(request);
    const redirectTo = this.deps.providerAddress.redirect(request.headers.host, target);
    return this.redirect(reply, redirectTo, () => {
      const codeChallenge = parseCodeChallenge(query.get('codeChallenge'));
      return this.depart(reply, provider, { redirectTo, codeChallenge, linker: null });
    });
  }

  async link(request: Request, reply: FastifyReply): Promise<FastifyReply> {
    const { links, cookiePolicy } = this.deps;
    const [provider, token] = [this.providerOf(request), queryOf(request).get('link') ?? ''];
    const wish = await links.peek(provider.id, token);
    const { userId, sessionId, redirectTo, browser } = wish;
    const { cookie } = request.headers;
    if (browser && !cookiePolicy.csrfTokensIn(cookie).map(digest).includes(browser))
      throw new GatehouseError('FORBIDDEN', 'This link works only in the browser that asked for it.');
    if (!browser && !this.isIntended(request, cookiePolicy.accessTokenIn(cookie) !== null))
      return askToLink(this.deps.shell, reply, wish);

    return this.redirect(reply, redirectTo, async () => {
      await links.spend(token);
      return this.depart(reply, provider, { redirectTo, codeChallenge: null, linker: { userId, sessionId } });
    });
  }

  async callback(request: Request, reply: FastifyReply): Promise<FastifyReply> {
    const { trips } = this.deps;
    const [provider, parameters] = [this.providerOf(request), queryOf(request)];
    const ticket = this.cookies.read(request.headers.cookie, parameters.get('state') ?? '');
    const errand = await trips.arrive(provider, ticket);
    reply.header('set-cookie', this.cookies.drop(ticket));
    return this.redirect(reply, errand.redirectTo, async () => {
      const outcome = await trips.complete(this.clientOf(request), provider, { errand, ticket, parameters });
      return withParameters(errand.redirectTo, outcome);
    });
  }

  /**
   * A bearer client's link is bound to no browser. Its maker could send it to someone else, whose provider
   * would answer without a click. So a browser passes unasked only from one of our own pages, and only
   * if it has no session of its own, which could be another user's.
   */
  private isIntended({ method, headers }: Request, signedIn: boolean): boolean {
    const { address } = this.deps;
    if (method === 'POST') return address.trusts(headers.origin);
    const { referer = '', 'sec-fetch-site': site } = headers;
    if (signedIn) return false;
    if (referer) return URL.canParse(referer) && address.trusts(new URL(referer).origin);
    // Browsers say where they come from. A client that does not is an app, making its own request.
    return site === undefined || site === 'same-origin';
  }

  private async depart(
    reply: FastifyReply,
    provider: CustomProvider,
    errand: Omit<Errand, 'callbackUrl'>,
  ): Promise<string> {
    const { request } = reply;
    const callbackUrl = `${this.deps.providerAddress.start(request.headers.host, provider.id)}/callback`;
    const trip = await this.deps.trips.depart(this.clientOf(request), provider, { ...errand, callbackUrl });
    reply.header('set-cookie', this.cookies.keep(request.headers.cookie, trip));
    return trip.url;
  }

  /** Goes where `next` says, or to `redirectTo` with its error. */
  private async redirect(
    reply: FastifyReply,
    redirectTo: string,
    next: () => Promise<string>,
  ): Promise<FastifyReply> {
    let url: string;
    try {
      url = await next();
    } catch (error) {
      const { code, message } = error instanceof GatehouseError ? error : this.mask(reply.request, error);
      url = withParameters(redirectTo, { error: code, error_description: message });
    }
    // A header holds ASCII alone.
    const location = url.toWellFormed().replace(/[^ -~]+/g, encodeURI);
    return reply.redirect(location, reply.request.method === 'POST' ? 303 : 302);
  }

  private mask({ id: requestId }: FastifyRequest, error: unknown): GatehouseError {
    this.deps.logger.error({ requestId, ...loggable(error) }, 'A request failed');
    return new GatehouseError(
      'SERVICE_UNAVAILABLE',
      `Something went wrong on our side (request ${requestId}).`,
    );
  }

  private providerOf({ params }: Request): CustomProvider {
    const provider = this.deps.providers.get(params.provider);
    if (!provider) throw new GatehouseError('NOT_FOUND', 'This provider is not turned on here.');
    return provider;
  }

  private clientOf({ socket, headers }: FastifyRequest): Client {
    return {
      address: clientAddress(socket.remoteAddress, headers['x-forwarded-for'], this.deps.settings.trustProxy),
      userAgent: headers['user-agent'] ?? null,
    };
  }
}

function queryOf({ url }: FastifyRequest): URLSearchParams {
  return new URLSearchParams(/\?.*/s.exec(url)?.[0]);
}

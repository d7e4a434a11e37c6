import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Client } from '../../access/visit.js';
import { loggable, type Logger } from '../../config/logger.js';
import { withParameters, type PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';
import { GatehouseError } from '../../errors.js';
import type { CompanyProviders } from '../../sign-in/company/company-providers.js';
import type { LinkRequests } from '../../sign-in/providers/link-requests.js';
import { parseCodeChallenge } from '../../sign-in/providers/pkce.js';
import type { ProviderAddress } from '../../sign-in/providers/provider-address.js';
import type { ProviderList } from '../../sign-in/providers/provider-list.js';
import type { RoutedProvider } from '../../sign-in/providers/provider.js';
import { stateIn, type Errand, type RoundTrips } from '../../sign-in/providers/round-trips.js';
import { digest } from '../../storage/vault.js';
import type { PageShell } from '../pages/page-shell.js';
import { clientAddress } from '../request/client-address.js';
import type { CookiePolicy } from '../request/cookie-policy.js';
import { OAuthCookies } from './oauth-cookies.js';
import { askToLink } from './oauth-notices.js';

export interface TripDependencies {
  providers: ProviderList;
  companies: CompanyProviders;
  providerAddress: ProviderAddress;
  trips: RoundTrips;
  links: LinkRequests;
  cookiePolicy: CookiePolicy;
  address: PublicAddress;
  shell: PageShell;
  logger: Logger;
  settings: Pick<Settings, 'trustProxy' | 'hostedPages' | 'appUrl' | 'frontendUrl'>;
}

/** Once a `redirectTo` is known to be ours, every outcome goes there. Until then, errors are answered in place. */
export class TripHandlers {
  private readonly cookies: OAuthCookies;

  constructor(private readonly deps: TripDependencies) {
    this.cookies = new OAuthCookies(deps.address);
  }

  signInPage({ headers }: FastifyRequest): string {
    return `${this.deps.providerAddress.base(headers.host)}/auth/sign-in`;
  }

  async start(
    reply: FastifyReply,
    find: () => Promise<RoutedProvider> | RoutedProvider,
  ): Promise<FastifyReply> {
    const { request } = reply;
    const query = queryOf(request);
    const target = query.get('redirectTo') || this.signInPage(request);
    const redirectTo = this.deps.providerAddress.redirect(request.headers.host, target);
    return this.redirect(reply, redirectTo, async () => {
      const codeChallenge = parseCodeChallenge(query.get('codeChallenge'));
      return this.depart(reply, await find(), { redirectTo, codeChallenge, linker: null });
    });
  }

  async link(reply: FastifyReply, provider: RoutedProvider): Promise<FastifyReply> {
    const { links, cookiePolicy } = this.deps;
    const { request } = reply;
    const token = queryOf(request).get('link') ?? '';
    const wish = await links.peek(provider.id, token);
    const { userId, sessionId, redirectTo, browser, isTest } = wish;
    const { cookie } = request.headers;
    if (browser && !cookiePolicy.csrfTokensIn(cookie).map(digest).includes(browser))
      throw new GatehouseError('FORBIDDEN', 'This link works only in the browser that asked for it.');
    if (!browser && !this.isIntended(request, cookiePolicy.accessTokenIn(cookie) !== null))
      return askToLink(this.deps.shell, reply, wish);

    return this.redirect(reply, redirectTo, async () => {
      await links.spend(token);
      return this.depart(reply, provider, {
        redirectTo,
        codeChallenge: null,
        linker: { userId, sessionId },
        isTest,
      });
    });
  }

  async isUnasked(provider: RoutedProvider, form: URLSearchParams): Promise<boolean> {
    // With a state of ours it is an answer, and a bad one. To begin again would go round for ever.
    const isOurs = await this.deps.trips.peek(provider, stateIn(form)).then(Boolean, () => false);
    return !isOurs && (provider.isUnasked?.(form) ?? false);
  }

  async receive(reply: FastifyReply, provider: RoutedProvider): Promise<FastifyReply> {
    const { request } = reply;
    const query = await this.deps.trips.receive(this.clientOf(request), provider, formOf(request));
    return reply.redirect(withParameters(this.callbackUrl(request, provider), query), 303);
  }

  async callback(reply: FastifyReply, provider: RoutedProvider): Promise<FastifyReply> {
    const { trips } = this.deps;
    const { request } = reply;
    const query = queryOf(request);
    const ticket = this.cookies.read(request.headers.cookie, query.get('state') ?? '');
    const errand = await trips.arrive(provider, ticket);
    reply.header('set-cookie', this.cookies.drop(ticket));
    return this.redirect(reply, errand.redirectTo, async () => {
      const outcome = await trips.complete(this.clientOf(request), provider, { errand, ticket, query });
      return withParameters(errand.redirectTo, outcome);
    });
  }

  /**
   * A bearer client's link is bound to no browser. Its maker could send it to someone else, whose provider
   * would answer without a click. So a browser passes unasked only from one of our own pages, and only
   * if it has no session of its own, which could be another user's.
   */
  private isIntended({ method, headers }: FastifyRequest, signedIn: boolean): boolean {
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
    provider: RoutedProvider,
    errand: Omit<Errand, 'callbackUrl'>,
  ): Promise<string> {
    const { request } = reply;
    const callbackUrl = this.callbackUrl(request, provider);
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

  private callbackUrl({ headers }: FastifyRequest, { path }: RoutedProvider): string {
    return `${this.deps.providerAddress.base(headers.host)}${path}/callback`;
  }

  private clientOf({ socket, headers }: FastifyRequest): Client {
    return {
      address: clientAddress(socket.remoteAddress, headers['x-forwarded-for'], this.deps.settings.trustProxy),
      userAgent: headers['user-agent'] ?? null,
    };
  }
}

export function formOf({ body }: FastifyRequest): URLSearchParams {
  return body instanceof URLSearchParams ? body : new URLSearchParams();
}

export function queryOf({ url }: FastifyRequest): URLSearchParams {
  return new URLSearchParams(/\?.*/s.exec(url)?.[0]);
}

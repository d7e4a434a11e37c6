import { badInput } from '../errors.js';
import type { Settings } from './settings.js';

const MAX_REDIRECT_LENGTH = 2048;

/** Where users reach this instance: PUBLIC_URL, or else the address that it listens on. */
export class PublicAddress {
  private port: number;

  constructor(
    private readonly settings: Pick<Settings, 'publicUrl' | 'host' | 'port' | 'frontendOrigins' | 'appUrl'>,
  ) {
    this.port = settings.port;
  }

  /** With PORT=0 the port is known only once the server listens. */
  listeningOn(port: number): void {
    this.port = port;
  }

  /** With no slash at the end. */
  get url(): string {
    const { publicUrl, host } = this.settings;
    if (publicUrl) return publicUrl;
    if (host === '0.0.0.0' || host === '::') return `http://localhost:${this.port}`;
    return `http://${host.includes(':') ? `[${host}]` : host}:${this.port}`;
  }

  get isHttps(): boolean {
    return this.url.startsWith('https:');
  }

  /** Whether pages of this origin are ours or our front ends'. */
  trusts(origin: string | undefined): boolean {
    if (!origin) return false;
    if (origin === new URL(this.url).origin || this.settings.frontendOrigins.includes(origin)) return true;
    // On a developer's machine, either name may be in the address bar.
    return (
      !this.settings.publicUrl &&
      [`http://localhost:${this.port}`, `http://127.0.0.1:${this.port}`].includes(origin)
    );
  }

  /** Checks a place to send a browser to, and returns it as it was written. A bare path is one of ours. */
  parseRedirect(target: string, field = 'redirectTo'): string {
    // Browsers drop control characters and read a backslash before the query as a slash, which could hide another host.
    const plain = target.length <= MAX_REDIRECT_LENGTH && !/[\p{Cc}\s]|^[^?#]*\\/u.test(target);
    if (plain && /^\/(?!\/)/.test(target)) return new URL(this.url).origin + target;
    const url = plain && /^https?:\/\//i.test(target) && URL.canParse(target) ? new URL(target) : null;
    if (url && !url.username && !url.password && this.leadsTo(url.origin)) return target;
    throw badInput(field, `${field} must be a URL on this server or on one of FRONTEND_ORIGINS.`);
  }

  /** A browser may be sent to the app, though only FRONTEND_ORIGINS may call us with its cookies. */
  private leadsTo(origin: string): boolean {
    const { appUrl } = this.settings;
    return this.trusts(origin) || (appUrl !== undefined && origin === new URL(appUrl).origin);
  }
}

/** Adds query parameters to a URL and leaves the rest of it untouched, down to its percent-encoding. */
export function withParameters(url: string, parameters: Record<string, string>): string {
  const [, base = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(url) ?? [];
  return `${base}${base.includes('?') ? '&' : '?'}${new URLSearchParams(parameters).toString()}${fragment}`;
}

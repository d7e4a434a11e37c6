import type { PublicAddress } from '../../config/public-address.js';
import type { Settings } from '../../config/settings.js';

/** Where this server's provider routes are, as one browser sees them. */
export class ProviderAddress {
  constructor(
    private readonly address: PublicAddress,
    private readonly settings: Pick<Settings, 'publicUrl'>,
  ) {}

  /**
   * With no PUBLIC_URL, a developer may be on localhost or on 127.0.0.1. Cookies do not pass between the
   * two, so a sign-in stays on the name that it began on. No other Host header counts.
   */
  base(host: unknown): string {
    const { url } = this.address;
    const { port } = new URL(url);
    const local = [`localhost:${port}`, `127.0.0.1:${port}`].find((name) => name === host);
    return local && !this.settings.publicUrl ? `http://${local}` : url;
  }

  /** Checks a `redirectTo`. A bare path stays on the browser's name for this server. */
  redirect(host: unknown, target: string): string {
    const checked = this.address.parseRedirect(target);
    return target.startsWith('/') ? new URL(this.base(host)).origin + target : checked;
  }
}

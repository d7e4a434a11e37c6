import type { Settings } from './settings.js';

/** Where users reach this instance: PUBLIC_URL, or else the address that it listens on. */
export class PublicAddress {
  private port: number;

  constructor(private readonly settings: Pick<Settings, 'publicUrl' | 'host' | 'port'>) {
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
}

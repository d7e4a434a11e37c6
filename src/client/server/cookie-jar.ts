const OURS = /^(__Host-|__Secure-)?gatehouse_(access|refresh|csrf)=/;
const TOKEN = /^[^=]*_(access|refresh)=/;

const nameOf = (pair: string): string => pair.slice(0, pair.indexOf('=') + 1);

/** A browser's cookies for the length of one request, with the changes that Gatehouse makes to them. */
export class CookieJar {
  /** As they came, since two installations may have cookies of one name, and Gatehouse picks its own. */
  private pairs: string[];
  private readonly changes = new Map<string, string>();

  constructor(header: string | null) {
    this.pairs = header?.split(';').map((pair) => pair.trim()) ?? [];
  }

  /** The Cookie header that the browser would send next. */
  get header(): string {
    return this.pairs.join('; ');
  }

  /** The app's own cookies are no business of Gatehouse's, nor of the services behind it. */
  get forGatehouse(): string {
    return this.pairs.filter((pair) => OURS.test(pair)).join('; ');
  }

  /** Empty for a guest. */
  get tokens(): string {
    return this.pairs.filter((pair) => OURS.test(pair) && TOKEN.test(pair)).join('; ');
  }

  /** For the browser, with Gatehouse's attributes. A CSRF cookie made here would spoil one that a tab has since got. */
  get setCookies(): string[] {
    return [...this.changes.values()].filter((line) => TOKEN.test(line));
  }

  take(setCookies: readonly string[]): void {
    for (const line of setCookies.filter((each) => OURS.test(each))) {
      const name = nameOf(line);
      const [pair = name] = line.split(';', 1);
      this.changes.set(name, line);
      this.pairs = this.pairs.filter((each) => nameOf(each) !== name).concat(pair === name ? [] : pair);
    }
  }

  /** For this request only. The browser keeps them, since another tab may have just replaced them. */
  forgetTokens(): void {
    this.pairs = this.pairs.filter((pair) => !(OURS.test(pair) && TOKEN.test(pair)));
  }
}

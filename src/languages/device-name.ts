// The pages' script imports this file, so it imports no catalogue.
import type { Translator } from './translator.js';

// In order: each browser also claims to be those after it, and so do the systems.
const BROWSERS = {
  WeChat: /MicroMessenger/,
  Edge: /Edg(e|A|iOS)?\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** Such as "Firefox on Windows", or null. It holds none of the header's own text, which is the caller's to choose. */
export function deviceName(t: Translator, userAgent: string | null): string | null {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent ?? ''))?.[0],
  );
  return browser && system ? t('common.device', { browser, system }) : (browser ?? system ?? null);
}

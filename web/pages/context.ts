import { AuthError, createAuthClient } from '../../src/client/index.js';
import type { PageConfig } from '../../src/http/pages/page-config.js';
import type { Language } from '../../src/languages/line.js';
import { createTranslator } from '../../src/languages/translator.js';
import { keep, TYPED_ADDRESS } from './tab-storage.js';

export const config = JSON.parse(document.body.dataset.config ?? '') as PageConfig;
export const auth = createAuthClient({ url: '..' });

const language = JSON.parse(document.getElementById('language')?.textContent ?? '') as Language;
/** English is one language, but dates differ between en-GB and en-US. */
const regional = navigator.languages.find(
  (tag) => tag.startsWith(`${language.tag}-`) && /^\w+-\w+$/.test(tag),
);
export const t = createTranslator(language, regional);

export const codeOf = (error: unknown): string | undefined =>
  error instanceof AuthError ? error.code : undefined;

/** Another hosted page, which will end at the same place as this one. */
export function pageUrl(page: PageConfig['page'], redirectTo = config.redirectTo): string {
  return new URL(redirectTo ? `${page}?redirectTo=${encodeURIComponent(redirectTo)}` : page, location.href)
    .href;
}

/** Where the user is heading, if not to their account page. */
export const app = config.redirectTo ?? config.appUrl;
export const destination = (): string => app ?? pageUrl('account');

/** Goes where the user was heading. Back does not return to a form that is done. */
export function leave(): void {
  keep(TYPED_ADDRESS, null);
  location.replace(destination());
}

/** Resolves once a session other than the present one is open, whichever tab opened it. */
export function nextSignIn(): Promise<void> {
  return new Promise((resolve) => {
    const stop = auth.subscribe((_state, event) => {
      if (event !== 'sign-in') return;
      stop();
      resolve();
    });
  });
}

export function signedInAs(): string {
  const { user } = auth.getState();
  return user?.email ?? user?.username ?? user?.name ?? t('signIn.anotherUser');
}

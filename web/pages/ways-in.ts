import { tellOfClaim, tellOfRecoveryCode } from './arrival.js';
import { auth, codeOf, config, nextSignIn, pageUrl, t } from './context.js';
import { footnote, h, link, linkButton, show, text, type Child } from './dom.js';
import { appCodeField, codeField } from './fields.js';
import { button, describeError, form } from './forms.js';
import type { LoginResult } from './webauthn.js';

export async function loadProviders(): Promise<string[]> {
  return (await auth.request<{ oauthProviders: string[] }>('{oauthProviders}')).oauthProviders;
}

/** Each comes back to this page. */
export function providerButtons(providers: string[]): HTMLElement[] {
  return providers.map((provider) =>
    button(t('signIn.withProvider', { provider: t.provider(provider) }), () =>
      auth.beginProviderSignIn(provider, pageUrl(config.page)),
    ),
  );
}

export function alternatives(...buttons: Child[]): Child {
  const divider = h('p', { class: 'or' }, t('signIn.or'));
  return buttons.some(Boolean) && h('div', { class: 'stack' }, divider, ...buttons);
}

export function requestMagicLink(email: string | undefined, redirectTo: string | null): Promise<unknown> {
  return auth.request(
    'mutation($email:String!,$redirectTo:String){requestMagicLink(email:$email,redirectTo:$redirectTo)}',
    { email, redirectTo },
  );
}

/** The session opens before the user has read what the second step has to say. */
let lastWords: Promise<unknown> = Promise.resolve();
export const afterLastWords = (): Promise<unknown> => lastWords;

/** Resolves once the user has signed in, in whichever tab, and this one has nothing more to tell them. */
export const arrival = (): Promise<unknown> => nextSignIn().then(afterLastWords);

/** Resolves when the user is in: at once, or after their code. */
export function secondStep({ challengeToken, method }: LoginResult): Promise<void> {
  if (!challengeToken) return Promise.resolve();
  const restart = pageUrl(config.page === 'accept-invitation' ? config.page : 'sign-in');
  const isMailed = method === 'EMAIL';
  return new Promise((resolve) => {
    show(
      t(isMailed ? 'sent.title' : 'twoFactor.title'),
      text(t(isMailed ? 'risk.enterCode' : 'twoFactor.enterCode')),
      form([isMailed ? appCodeField() : codeField()], t('twoFactor.verify'), async ({ code = '' }) => {
        const verifying = verify(challengeToken, code);
        lastWords = verifying.catch(() => undefined);
        try {
          resolve(await verifying);
        } catch (error) {
          if (codeOf(error) !== 'INVALID_TOKEN') throw error;
          show(t('twoFactor.late'), text(t('twoFactor.lateText')), linkButton(t('common.signIn'), restart));
        }
      }),
      footnote(t(isMailed ? 'sent.nothingYet' : 'twoFactor.lost')),
      footnote(link(t('twoFactor.restart'), restart)),
    );
  });
}

async function verify(challengeToken: string, code: string): Promise<void> {
  await auth.request(
    'mutation($challengeToken:String!,$code:String!){verify2FA(challengeToken:$challengeToken,code:$code){expiresIn}}',
    { challengeToken, code },
  );
  // An app's code has six digits, and a recovery code is far longer.
  if (code.replace(/\s/g, '').length > 6) await tellOfRecoveryCode();
}

/** Finishes a sign-in that has come back from a provider, if this is one. Returns what went wrong. */
export async function returnFromProvider(): Promise<string | null> {
  try {
    const result = await auth.finishProviderSignIn();
    if (!result) return dropStrayOutcome();
    await secondStep(result);
    await tellOfClaim();
    return null;
  } catch (error) {
    return describeError(error);
  }
}

/** A plain link to a provider's route ends here too. Its code and its words could be anyone's, so neither is used. */
function dropStrayOutcome(): string | null {
  const parameters = new URLSearchParams(location.search);
  if (!parameters.has('code') && !parameters.has('error')) return null;
  history.replaceState(null, '', pageUrl(config.page));
  return t('error.straySignIn');
}

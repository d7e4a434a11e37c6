import { auth, codeOf, config, pageUrl } from './context.js';
import { footnote, h, link, linkButton, show, text, type Child } from './dom.js';
import { codeField } from './fields.js';
import { button, describeError, form } from './forms.js';
import { passkeyObstacle, signInWithPasskey, type LoginResult } from './webauthn.js';

const PROVIDER_NAMES: Record<string, string> = { github: 'GitHub', wechat: 'WeChat', oidc: 'single sign-on' };

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);
export const providerName = (provider: string): string => PROVIDER_NAMES[provider] ?? capitalised(provider);

export async function loadProviders(): Promise<string[]> {
  return (await auth.request<{ oauthProviders: string[] }>('{oauthProviders}')).oauthProviders;
}

/** Each comes back to this page. */
export function providerButtons(providers: string[]): HTMLElement[] {
  return providers.map((provider) =>
    button(`Continue with ${providerName(provider)}`, () =>
      auth.beginProviderSignIn(provider, pageUrl(config.page)),
    ),
  );
}

export function passkeyButton(): Child {
  return (
    !passkeyObstacle() && button('Sign in with a passkey', async () => secondStep(await signInWithPasskey()))
  );
}

export function alternatives(...buttons: Child[]): Child {
  return buttons.some(Boolean) && h('div', { class: 'stack' }, h('p', { class: 'or' }, 'or'), ...buttons);
}

export function requestMagicLink(email: string | undefined, redirectTo: string | null): Promise<unknown> {
  return auth.request(
    'mutation($email:String!,$redirectTo:String){requestMagicLink(email:$email,redirectTo:$redirectTo)}',
    { email, redirectTo },
  );
}

/** Resolves when the user is in: at once, or after their code. */
export function secondStep({ challengeToken }: LoginResult): Promise<void> {
  if (!challengeToken) return Promise.resolve();
  const restart = pageUrl(config.page === 'accept-invitation' ? config.page : 'sign-in');
  return new Promise((resolve) => {
    show(
      'Two-step verification',
      text('Enter the code from your authenticator app.'),
      form([codeField()], 'Verify', async ({ code }) => {
        try {
          await auth.request(
            'mutation($challengeToken:String!,$code:String!){verify2FA(challengeToken:$challengeToken,code:$code){expiresIn}}',
            { challengeToken, code },
          );
          resolve();
        } catch (error) {
          if (codeOf(error) !== 'INVALID_TOKEN') throw error;
          show(
            'That took too long',
            text('For your safety, sign in once more.'),
            linkButton('Sign in', restart),
          );
        }
      }),
      footnote(link('Start again', restart)),
    );
  });
}

/** Finishes a sign-in that has come back from a provider, if this is one. Returns what went wrong. */
export async function returnFromProvider(): Promise<string | null> {
  try {
    const result = await auth.finishProviderSignIn();
    if (!result) return dropStrayOutcome();
    await secondStep(result);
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
  return 'That sign-in did not begin on this page, so it was not finished. Start it again from here.';
}

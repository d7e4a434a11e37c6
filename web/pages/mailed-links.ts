import type { PageConfig, PageName } from '../../src/http/pages/page-config.js';
import type { PlainKey } from '../../src/languages/keys.js';
import { tellOfClaim } from './arrival.js';
import { auth, codeOf, config, leave, pageUrl, t } from './context.js';
import { footnote, link, linkButton, show, text } from './dom.js';
import { Cancelled, form } from './forms.js';
import { forgetMailedToken } from './mailed-token.js';
import { secondStep } from './ways-in.js';
import { LOGIN_RESULT, type LoginResult } from './webauthn.js';

// Mail scanners open links and run their scripts, so nothing here is spent before a button is pressed.

type NextStep = [advice: PlainKey, label: PlainKey, page: PageName];

const SIGN_IN_AGAIN: NextStep = ['link.askAgain', 'signIn.back', 'sign-in'];
const NEXT_STEPS: Partial<Record<PageConfig['page'], NextStep>> = {
  'verify-email': ['link.confirmAgain', 'link.toAccount', 'account'],
  'reset-password': ['link.askAgain', 'link.getNew', 'forgot-password'],
  'not-me': ['notMe.resetInstead', 'forgot.title', 'forgot-password'],
  'accept-invitation': ['link.inviteAgain', 'link.toAccount', 'account'],
};

export function showDeadLink(cause: PlainKey = 'link.expired'): void {
  const [advice, label, page] = NEXT_STEPS[config.page] ?? SIGN_IN_AGAIN;
  forgetMailedToken();
  show(t('link.dead'), text(t(cause)), text(t(advice)), linkButton(t(label), pageUrl(page)));
}

/** Runs the query that reads the page's token without using it up. Null if the token is dead. */
export async function peek<Preview>(query: string, token: string): Promise<Preview | null> {
  try {
    return (await auth.request<{ preview: Preview | null }>(query, { token })).preview;
  } catch (error) {
    if (codeOf(error) === 'INVALID_TOKEN') return null;
    throw error;
  }
}

/** Runs the mutation that uses up the page's token. */
export async function spend<Data>(mutation: string, variables: object): Promise<Data> {
  try {
    const data = await auth.request<Data>(mutation, variables);
    forgetMailedToken();
    return data;
  } catch (error) {
    if (codeOf(error) !== 'INVALID_TOKEN') throw error;
    showDeadLink();
    throw new Cancelled();
  }
}

export function verifyEmailPage(token: string): void {
  show(
    t('verify.title'),
    // Confirming a stranger's sign-up would leave their password on an account with this address.
    text(t('verify.text', { app: config.appName })),
    form([], t('verify.submit'), async () => {
      await spend('mutation($token:String!){verifyEmail(token:$token)}', { token });
      show(
        t('verify.done'),
        text(t('verify.doneText')),
        linkButton(t('common.continue'), pageUrl('sign-in')),
      );
    }),
  );
}

export function magicLinkPage(token: string): void {
  show(
    t('signIn.finish'),
    text(t('signIn.finishText')),
    form([], t('common.signIn'), async () => {
      const { result } = await spend<{ result: LoginResult }>(
        `mutation($token:String!){result:verifyMagicLink(token:$token)${LOGIN_RESULT}}`,
        { token },
      );
      await secondStep(result);
      await tellOfClaim();
      leave();
    }),
  );
}

export function notMePage(token: string): void {
  const disown = async (): Promise<void> => {
    await spend('mutation($token:String!){disownSignIn(token:$token)}', { token });
    show(
      t('sent.title'),
      text(t('notMe.done')),
      footnote(link(t('link.getNew'), pageUrl('forgot-password'))),
    );
  };
  show(
    t('notMe.title'),
    text(t('notMe.text')),
    form([], t('notMe.submit'), disown, 'danger'),
    footnote(t('notMe.wasMe')),
  );
}

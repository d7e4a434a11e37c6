import { explainRefusal } from '../../../src/languages/explain-refusal.js';
import { withProof } from '../account/proof.js';
import { t } from '../context.js';
import { reveal } from '../dialogs.js';
import { h, rich, strong, text } from '../dom.js';
import { errorNote } from '../forms.js';
import { keep, recall } from '../tab-storage.js';

/** Holds the address that a test left from. */
const TESTING = 'testing';

export async function beginTest(teamId: string): Promise<void> {
  const { url } = await withProof<{ url: string }>(
    'mutation($teamId:ID!,$redirectTo:String!){url:testSsoConnection(teamId:$teamId,redirectTo:$redirectTo)}',
    { teamId, redirectTo: location.href },
  );
  keep(TESTING, location.href);
  location.assign(url);
}

/** Gives the way to say how it went, if this tab is back from a test. Words in any other link are not shown. */
export function returnFromTest(): (() => void) | undefined {
  const from = recall(TESTING);
  keep(TESTING, null);
  const {
    tested,
    error: code,
    error_description: message = '',
  } = Object.fromEntries(new URLSearchParams(location.search));
  if (!from || !(tested ?? code)) return undefined;
  history.replaceState(null, '', from);
  const summary = explainRefusal(t, { code, message });
  const content = tested
    ? [text(rich('company.testPassedText', { email: strong(tested) }))]
    : [errorNote(summary), !summary.includes(message) && h('p', { lang: 'en', dir: 'ltr' }, message)];
  return () =>
    void reveal(t(tested ? 'company.testPassed' : 'company.testFailed'), content, t('common.close'));
}

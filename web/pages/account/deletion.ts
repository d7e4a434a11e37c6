import { auth, pageUrl, t } from '../context.js';
import { confirm } from '../dialogs.js';
import { footnote, link, show, text } from '../dom.js';
import { action, row, section } from './layout.js';
import { proven } from './proof.js';

/** The session ends before the answer that says why. */
let outcome = Promise.resolve(false);
export const wasDeleted = (): Promise<boolean> => outcome;

function deleteAccount(): Promise<unknown> {
  const request = auth.request('mutation{deleteAccount}');
  outcome = request.then(
    () => true,
    () => false,
  );
  return request;
}

export function deletionSection(): HTMLElement {
  const remove = async (): Promise<void> => {
    await confirm(t('leaving.ask'), text(t('leaving.warning')), t('leaving.submit'), () =>
      proven(deleteAccount),
    );
  };
  return section(
    t('leaving.title'),
    row(t('leaving.row'), t('leaving.final'), action(t('common.delete'), t('leaving.delete'), remove)),
  );
}

export function showDeleted(): void {
  document.body.classList.remove('page-account');
  show(t('leaving.done'), text(t('leaving.doneText')), footnote(link(t('signIn.back'), pageUrl('sign-in'))));
}

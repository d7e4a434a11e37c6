import { returnFromTest } from '../pages/company/trial.js';
import { auth, pageUrl, signedInAs, t } from '../pages/context.js';
import { footnote, linkButton, rich, show, strong, text, toast } from '../pages/dom.js';
import { showFailure } from '../pages/failure.js';
import { button } from '../pages/forms.js';
import { returnFromProvider } from '../pages/ways-in.js';
import { REFUSED } from './api.js';
import { loadInstance } from './instance.js';
import { startRouter } from './router.js';

const toSignIn = (): void => location.replace(pageUrl('sign-in', location.href));

function showRefusal(): void {
  show(
    t('console.refused.title'),
    text(rich('console.refused.why', { user: strong(signedInAs()) })),
    linkButton(t('console.yourAccount'), pageUrl('account', null)),
    footnote(button(t('console.refused.switch'), auth.signOut, 'link')),
  );
}

async function start(): Promise<void> {
  const showTest = returnFromTest();
  const problem = await returnFromProvider();
  const { user } = await auth.sync();
  if (!user) return toSignIn();
  auth.subscribe((state) => {
    if (!state.user) toSignIn();
    // No dialog that was opened for one user, or for one role, may be submitted for another.
    else if (state.user.id !== user.id || state.user.role !== user.role) location.reload();
  });
  // In an outage the refusal itself is all there is to show.
  document.addEventListener(REFUSED, () => void auth.sync().catch(() => undefined));

  const instance = await loadInstance();
  if (!instance) return showRefusal();
  startRouter(instance);
  showTest?.();
  if (problem) toast(problem);
}

// A page that Back restores shows a user, and holds listeners, from before.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

start().catch(showFailure);

import { auth, config, pageUrl } from '../context.js';
import { fillPage, h, toast } from '../dom.js';
import { button, describeError, errorNote } from '../forms.js';
import { returnFromProvider } from '../ways-in.js';
import { identitySection, passkeySection, returnFromConnecting } from './credentials.js';
import { deviceSection } from './devices.js';
import { CHANGED } from './layout.js';
import { memberSection } from './members.js';
import { loadAccount } from './model.js';
import { deletionSection, profileSection } from './profile.js';
import { securitySection } from './security.js';
import { teamSection } from './teams.js';

const toSignIn = (): void => location.replace(pageUrl('sign-in', config.redirectTo && pageUrl('account')));

export async function accountPage(): Promise<void> {
  const problem = returnFromConnecting() ?? (await returnFromProvider());
  const { user } = await auth.sync();
  if (!user) return toSignIn();
  const redraw = (): void => {
    if (auth.getState().user?.id !== user.id) return;
    const [drawing, thisDraw] = [draw(), latestDraw];
    // One that was overtaken may have asked about a team that has just been deleted.
    drawing.catch((error) => thisDraw === latestDraw && toast(describeError(error)));
  };
  document.addEventListener(CHANGED, redraw);
  auth.subscribe((state) => {
    if (!state.user) toSignIn();
    // No dialog that was opened for one user may be submitted for another.
    else if (state.user.id !== user.id) location.reload();
    else redraw();
  });
  await draw(problem);
}

let latestDraw = 0;

async function draw(problem?: string | null): Promise<void> {
  const thisDraw = ++latestDraw;
  const account = await loadAccount();
  const members = await memberSection(account);
  if (thisDraw !== latestDraw) return;
  const { me, sessions } = account;
  const focused = document.activeElement?.getAttribute('aria-label');
  fillPage(
    'Your account',
    h(
      'div',
      { class: 'title' },
      h('h1', {}, 'Your account'),
      config.redirectTo && h('a', { href: config.redirectTo, class: 'button small' }, 'Back to the app'),
      button('Sign out', auth.signOut, 'small'),
    ),
    problem && errorNote(problem),
    profileSection(me),
    securitySection(me),
    passkeySection(me),
    identitySection(account),
    deviceSection(sessions),
    teamSection(account),
    members,
    deletionSection(),
  );
  // Someone who uses the keyboard keeps their place.
  if (focused)
    document
      .querySelector<HTMLElement>(`main [aria-label="${CSS.escape(focused)}"]`)
      ?.focus({ preventScroll: true });
}

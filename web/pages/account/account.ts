import { companySection } from '../company/section.js';
import { returnFromTest } from '../company/trial.js';
import { app, auth, config, pageUrl, t } from '../context.js';
import { fillPage, h, toast, type Child } from '../dom.js';
import { button, describeError, errorNote } from '../forms.js';
import { keep, TYPED_ADDRESS } from '../tab-storage.js';
import { returnFromProvider } from '../ways-in.js';
import { apiKeySection } from './api-keys.js';
import { identitySection, passkeySection, returnFromConnecting } from './credentials.js';
import { customRoleSection } from './custom-roles.js';
import { deletionSection, showDeleted, wasDeleted } from './deletion.js';
import { deviceSection } from './devices.js';
import { invitationSection } from './invitations.js';
import { CHANGED } from './layout.js';
import { memberSection } from './members.js';
import { isAdmin, loadAccount, type Account, type Me } from './model.js';
import { profileSection } from './profile.js';
import { securitySection } from './security.js';
import { loadStanding } from './standing.js';
import { teamSection } from './teams.js';
import { ownTrailSection, teamTrailSection } from './trail.js';

/** It leads back here, and not to the app. */
const toSignIn = (): void => location.replace(pageUrl('sign-in', app && pageUrl('account')));

let latestDraw = 0;

export async function accountPage(): Promise<void> {
  const showTest = returnFromTest();
  const problem = returnFromConnecting() ?? (await returnFromProvider());
  const { user } = await auth.sync();
  if (!user) return toSignIn();
  keep(TYPED_ADDRESS, null);
  const redraw = (): void => {
    if (auth.getState().user?.id !== user.id) return;
    const [drawing, thisDraw] = [draw(), latestDraw];
    // One that was overtaken may have asked about a team that has just been deleted.
    drawing.catch((error) => thisDraw === latestDraw && toast(describeError(error)));
  };
  document.addEventListener(CHANGED, redraw);
  auth.subscribe((state) => {
    if (!state.user) {
      latestDraw++;
      void wasDeleted().then((deleted) => (deleted ? showDeleted() : toSignIn()));
    }
    // No dialog that was opened for one user may be submitted for another.
    else if (state.user.id !== user.id) location.reload();
    else redraw();
  });
  await draw(problem);
  showTest?.();
}

async function draw(problem?: string | null): Promise<void> {
  const thisDraw = ++latestDraw;
  const account = await loadAccount();
  const { me, sessions } = account;
  const [activeTeam, ownTrail] = await Promise.all([activeTeamSections(account), ownTrailSection(me)]);
  if (thisDraw !== latestDraw) return;
  const focused = document.activeElement?.getAttribute('aria-label');
  fillPage(
    t('account.title'),
    titleBar(me),
    problem && errorNote(problem),
    invitationSection(me),
    profileSection(me),
    securitySection(me),
    passkeySection(me),
    identitySection(account),
    deviceSection(sessions),
    apiKeySection(account),
    teamSection(account),
    ...activeTeam,
    ownTrail,
    deletionSection(),
  );
  // Someone who uses the keyboard keeps their place.
  if (focused)
    document
      .querySelector<HTMLElement>(`main [aria-label="${CSS.escape(focused)}"]`)
      ?.focus({ preventScroll: true });
}

function titleBar(me: Me): HTMLElement {
  const small = (label: string, href: string): HTMLElement => h('a', { href, class: 'button small' }, label);
  return h(
    'div',
    { class: 'title' },
    h('h1', {}, t('account.title')),
    app && small(t('account.backToApp'), app),
    isAdmin(me) && small(t('account.console'), pageUrl('admin', null)),
    button(t('common.signOut'), auth.signOut, 'small'),
  );
}

async function activeTeamSections(account: Account): Promise<Child[]> {
  const standing = await loadStanding(account);
  if (!standing) return [];
  const { team, me, held, barred } = standing;
  const rights = { maySetUp: isAdmin(me) || config.teamSso === 'owners', mayVouch: isAdmin(me) };
  const [members, company, trail] = await Promise.all([
    memberSection(standing),
    held.includes('OWNER') && !barred && companySection(team.id, rights),
    standing.manages && teamTrailSection(team),
  ]);
  return [members, customRoleSection(standing), company, trail];
}

import { CHANGED } from '../pages/account/layout.js';
import { t } from '../pages/context.js';
import { fillPage, h, link } from '../pages/dom.js';
import { currentAddress, href } from './address.js';
import { auditView } from './audit/log.js';
import { addFrame } from './frame.js';
import { fieldsView } from './graph/fields.js';
import { warningsView } from './graph/warnings.js';
import type { Instance } from './instance.js';
import { overviewView } from './overview/overview.js';
import { emptyNote, failureNote, loadingNote, takeLoads } from './parts/region.js';
import { currentPlace, returnTo, type Place } from './place.js';
import { screen, type Screen, type View } from './screen.js';
import { teamsView } from './teams/list.js';
import { teamView } from './teams/team.js';
import { usersView } from './users/list.js';
import { userView } from './users/user.js';

const ROUTES: [path: RegExp, view: View][] = [
  [/^$/, overviewView],
  [/^users$/, usersView],
  [/^users\/([^/]+)$/, userView],
  [/^teams$/, teamsView],
  [/^teams\/([^/]+)$/, teamView],
  [/^audit$/, auditView],
  [/^graph$/, fieldsView],
  [/^graph\/warnings$/, warningsView],
];

const card = (...children: HTMLElement[]): HTMLElement => h('div', { class: 'card' }, ...children);
const put = ({ title, content }: Screen): void => fillPage(title, ...content);
const askAgain = (): void => void document.dispatchEvent(new Event(CHANGED));

function build(instance: Instance): Screen | Promise<Screen> {
  const { path, query } = currentAddress();
  for (const [pattern, view] of ROUTES) {
    const match = pattern.exec(path);
    if (!match) continue;
    const built = view({ instance, query, id: match[1] ?? '' });
    return built instanceof Promise
      ? built.catch((error) => screen(t('console.failed'), [], card(failureNote(error, askAgain))))
      : built;
  }
  return screen(t('console.noSuchPage'), [], card(emptyNote(link(t('console.overview'), href('')))));
}

export function startRouter(instance: Instance): void {
  const markSection = addFrame();
  /** Where the user stood on each address that they have left. */
  const places = new Map<string, Place>();
  let shown: { hash: string; path: string } | undefined;
  /** An answer that comes late must not replace a newer screen. */
  let latest = 0;

  async function navigate(): Promise<void> {
    const turn = ++latest;
    const { path } = currentAddress();
    const left = currentPlace();
    if (shown) places.set(shown.hash, left);
    const withinScreen = shown?.path === path;
    shown = { hash: location.hash, path };
    // Only an entry that Back or Forward returns to has the mark already.
    const earlier = history.state ? places.get(location.hash) : undefined;
    history.replaceState({ visited: true }, '');
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    markSection(path);

    const building = build(instance);
    if (building instanceof Promise) put({ title: t('console.title'), content: [card(loadingNote())] });
    const built = await building;
    if (turn !== latest) return;
    put(built);
    returnTo({ top: 0, control: withinScreen ? left.control : null });
    await takeLoads();
    if (turn === latest && earlier) returnTo(earlier);
  }

  /** After a change, the old screen stays until the new one is whole. */
  async function redraw(): Promise<void> {
    const turn = ++latest;
    const built = await build(instance);
    await takeLoads();
    if (turn !== latest) return;
    const place = currentPlace();
    put(built);
    returnTo(place);
  }

  history.scrollRestoration = 'manual';
  addEventListener('hashchange', () => void navigate());
  document.addEventListener(CHANGED, () => void redraw());
  void navigate();
}

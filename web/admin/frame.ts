import { auth, pageUrl, signedInAs, t } from '../pages/context.js';
import { h } from '../pages/dom.js';
import { button } from '../pages/forms.js';
import { href } from './address.js';

const SECTIONS = {
  '': 'console.overview',
  users: 'console.users',
  teams: 'console.teams',
  audit: 'console.audit',
  graph: 'console.graph',
} as const;

/** Adds what stands around every screen. Returns the way to mark the section that a path is in. */
export function addFrame(): (path: string) => void {
  const links = Object.entries(SECTIONS).map(([path, key]) => h('a', { href: href(path) }, t(key)));
  document.body.classList.add('console');
  document
    .querySelector('header')
    ?.append(
      h(
        'div',
        { class: 'whoami' },
        h(
          'a',
          { href: pageUrl('account', null), title: t('console.yourAccount') },
          h('bdi', {}, signedInAs()),
        ),
        button(t('common.signOut'), auth.signOut, 'small'),
      ),
      h('nav', { class: 'tabs', 'aria-label': t('console.title') }, ...links),
    );
  return (path) => {
    const current = href(path.split('/')[0] ?? '');
    for (const link of links) link.ariaCurrent = link.getAttribute('href') === current ? 'page' : null;
  };
}

import { h } from './dom.js';

export interface Person {
  name?: string | null;
  username?: string | null;
  email?: string | null;
  /** Its host sees who loads it, so give it only for the signed-in user. */
  image?: string | null;
}

/** A picture over the initials, which show until it has loaded and if it fails. The name stands beside it. */
export function avatar({ name, username, email, image }: Person): HTMLElement {
  const picture = image ? h('img', { src: image, alt: '', referrerpolicy: 'no-referrer' }) : null;
  picture?.addEventListener('error', () => picture.remove());
  const initials = initialsOf(name || username || email?.split('@')[0] || '');
  return h('span', { class: 'avatar', 'aria-hidden': 'true', 'data-initials': initials }, picture);
}

/** Of the first and the last word. */
function initialsOf(name: string): string {
  const letters = name.split(/\s+/).flatMap((word) => /[\p{L}\p{N}]\p{M}*/u.exec(word) ?? []);
  return (letters.length > 1 ? `${letters[0]}${letters.at(-1)}` : (letters[0] ?? '?')).toUpperCase();
}

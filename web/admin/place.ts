/** Where the user stands on a screen, in terms that outlast its being drawn again. */
export interface Place {
  top: number;
  /** A selector for the control that has the focus. */
  control: string | null;
}

const NAMING_ATTRIBUTES = ['aria-label', 'name', 'href'];

export function currentPlace(): Place {
  const focused = document.activeElement;
  const name = NAMING_ATTRIBUTES.find((each) => focused?.hasAttribute(each));
  const control = name ? `main [${name}="${CSS.escape(focused?.getAttribute(name) ?? '')}"]` : null;
  return { top: scrollY, control };
}

/** If the control is gone, the heading takes the focus, so that a screen reader notices the new screen. */
export function returnTo({ top, control }: Place): void {
  const target = control && document.querySelector<HTMLElement>(control);
  (target || document.querySelector('h1'))?.focus({ preventScroll: true });
  scrollTo({ top });
}

import { t } from './context.js';
import { h } from './dom.js';
import { button } from './forms.js';

/** `fullLabel` says what is copied, where a screen holds more than one such button. */
export function copyButton(value: string, fullLabel?: string): HTMLElement {
  const element = button(t('common.copy'), copy, 'small', fullLabel);
  element.setAttribute('aria-live', 'polite');
  element.onblur = () => {
    element.textContent = t('common.copy');
    element.ariaLabel = fullLabel ?? null;
  };

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
    } catch (cause) {
      throw new Error(t('error.copy'), { cause });
    }
    element.textContent = t('common.copied');
    element.ariaLabel = null;
  }
  return element;
}

/** A value to carry over to another program. */
export function copyable(label: string, value: string): HTMLElement {
  const about = h(
    'div',
    { class: 'about' },
    h('p', { class: 'hint' }, label),
    h('code', { dir: 'ltr' }, value),
  );
  return h('div', { class: 'carried' }, about, copyButton(value, t('company.copyNamed', { name: label })));
}

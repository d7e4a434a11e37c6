import { t } from './context.js';
import { button } from './forms.js';

/** `fullLabel` says what is copied, where a screen holds more than one such button. */
export function copyButton(value: string, fullLabel?: string): HTMLElement {
  const element = button(t('common.copy'), copy, 'small', fullLabel);
  element.setAttribute('aria-live', 'polite');
  element.onblur = () => (element.textContent = t('common.copy'));

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
    } catch (cause) {
      throw new Error(t('error.copy'), { cause });
    }
    element.textContent = t('common.copied');
  }
  return element;
}

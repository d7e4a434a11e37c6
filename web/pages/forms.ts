import { AuthError } from '../../src/client/index.js';
import { explainRefusal } from '../../src/languages/explain-refusal.js';
import { t } from './context.js';
import { h, newId, toast, type Child } from './dom.js';

export type Values = Record<string, string>;

/** The user backed out, and needs no message. */
export class Cancelled extends Error {}

/** `label` is what the form calls the input that was wrong. */
export function describeError(error: unknown, label?: string): string {
  if (error instanceof TypeError || (error instanceof DOMException && error.name === 'TimeoutError'))
    return t('error.unreachable');
  return error instanceof Error ? explainRefusal(t, error, label) : String(error);
}

export const errorNote = (message = ''): HTMLElement =>
  h('p', { id: newId(), class: 'error', role: 'alert' }, message);

/** One run at a time. The button is not disabled, which would drop the focus. */
async function whileBusy(
  control: HTMLElement,
  work: () => unknown,
  onFailure: (error: unknown) => void,
): Promise<void> {
  if (control.hasAttribute('aria-disabled')) return;
  control.setAttribute('aria-disabled', 'true');
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) onFailure(error);
  } finally {
    control.removeAttribute('aria-disabled');
  }
}

const holderOf = (control: HTMLElement): Element | null => control.closest('dialog, .step');

function clearErrors(control: HTMLElement): void {
  for (const earlier of holderOf(control)?.querySelectorAll('.error') ?? []) earlier.replaceChildren();
}

/** Shows a failure in the card or dialog that holds the control. */
export function report(control: HTMLElement, error: unknown): void {
  const heading = holderOf(control)?.querySelector('h1, h2');
  clearErrors(control);
  if (heading) heading.after(errorNote(describeError(error)));
  else toast(describeError(error));
}

export function button(label: string, work: () => unknown, style = '', fullLabel?: string): HTMLElement {
  const element = h('button', { type: 'button', class: style, 'aria-label': fullLabel }, label);
  element.onclick = () => {
    clearErrors(element);
    void whileBusy(element, work, (error) => report(element, error));
  };
  return element;
}

export function form(
  fields: Child[],
  action: string,
  submit: (values: Values) => unknown,
  style = 'primary',
): HTMLFormElement {
  const note = errorNote();
  const send = h('button', { class: style }, action);
  const element = h('form', { method: 'post' }, ...fields, note, send);
  element.onsubmit = (event) => {
    event.preventDefault();
    clearErrors(element);
    note.replaceChildren();
    for (const input of element.querySelectorAll('[aria-invalid]')) input.removeAttribute('aria-invalid');
    const values = Object.fromEntries(new FormData(element)) as Values;
    void whileBusy(
      send,
      () => submit(values),
      (error) => blame(element, note, error),
    );
  };
  return element;
}

function blame(element: HTMLFormElement, note: HTMLElement, error: unknown): void {
  note.textContent = describeError(error);
  const name = error instanceof AuthError && (error.code === 'INVALID_CODE' ? 'code' : error.field);
  const input = name && element.elements.namedItem(name);
  if (!(input instanceof HTMLInputElement || input instanceof HTMLTextAreaElement)) return;
  // The API calls an input by its argument's name, and the user knows it by its label.
  note.textContent = describeError(error, input.labels?.[0]?.textContent ?? undefined);
  input.setAttribute('aria-invalid', 'true');
  input.setAttribute('aria-errormessage', note.id);
  input.focus();
  input.select();
}

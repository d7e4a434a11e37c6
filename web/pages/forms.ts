import { AuthError } from '../../src/client/index.js';
import { h, newId, toast, type Child } from './dom.js';

export type Values = Record<string, string>;

/** The user backed out, and needs no message. */
export class Cancelled extends Error {}

export function describeError(error: unknown): string {
  if (error instanceof TypeError || (error instanceof DOMException && error.name === 'TimeoutError'))
    return 'The server cannot be reached. Check your connection and try again.';
  return error instanceof Error ? error.message : String(error);
}

export const errorNote = (message = ''): HTMLElement =>
  h('p', { id: newId(), class: 'error', role: 'alert' }, message);

/** One run at a time. The button is not disabled, which would drop the focus. */
async function whileBusy(
  control: HTMLElement,
  work: () => unknown,
  report: (error: unknown) => void,
): Promise<void> {
  if (control.hasAttribute('aria-disabled')) return;
  control.setAttribute('aria-disabled', 'true');
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) report(error);
  } finally {
    control.removeAttribute('aria-disabled');
  }
}

/** Its failure is shown in the card or dialog that holds it. */
export function button(label: string, work: () => unknown, style = '', fullLabel?: string): HTMLElement {
  const element = h('button', { type: 'button', class: style, 'aria-label': fullLabel }, label);
  element.onclick = () => {
    const holder = element.closest('dialog, .step');
    for (const earlier of holder?.querySelectorAll('.error') ?? []) earlier.replaceChildren();
    void whileBusy(element, work, (error) => {
      if (holder) holder.querySelector('h1, h2')?.after(errorNote(describeError(error)));
      else toast(describeError(error));
    });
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
  if (!(input instanceof HTMLInputElement)) return;
  // The API calls an input by its argument's name, and the user knows it by its label.
  if (note.textContent.startsWith(`${name} `))
    note.textContent = (input.labels?.[0]?.textContent ?? '') + note.textContent.slice(input.name.length);
  input.setAttribute('aria-invalid', 'true');
  input.setAttribute('aria-errormessage', note.id);
  input.focus();
  input.select();
}

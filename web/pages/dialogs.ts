import { t } from './context.js';
import { h, newId, type Child } from './dom.js';
import { button, Cancelled, form, type Values } from './forms.js';

/** Resolves with what its content passes to `done`. Rejects with Cancelled if the user closes it. */
export function dialog<Result = void>(
  title: string,
  content: (done: (result: Result) => void) => Child[],
  dismiss = t('common.cancel'),
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const id = newId();
    const done = (result: Result): void => {
      resolve(result);
      element.close();
    };
    const element: HTMLDialogElement = h(
      'dialog',
      { 'aria-labelledby': id },
      h('h2', { id }, title),
      ...content(done),
      button(dismiss, () => element.close(), 'quiet'),
    );
    element.onclose = () => {
      element.remove();
      reject(new Cancelled());
    };
    document.body.append(element);
    element.showModal();
  });
}

/** A form in a dialog, which stays open until `submit` succeeds. */
export function ask<Result>(
  title: string,
  fields: Child[],
  action: string,
  submit: (values: Values) => Promise<Result>,
  style?: string,
): Promise<Result> {
  return dialog<Result>(title, (done) => [
    form(fields, action, async (values) => done(await submit(values)), style),
  ]);
}

/** Shows a secret for the only time. Closing is the one way out, and no cancellation. */
export async function reveal(title: string, content: Child[], dismiss: string): Promise<void> {
  await dialog(title, () => content, dismiss).catch(() => undefined);
}

/** Asks before something that cannot be undone. */
export function confirm<Result>(
  title: string,
  warning: Child,
  action: string,
  work: () => Promise<Result>,
): Promise<Result> {
  return ask(title, [warning], action, work, 'danger');
}

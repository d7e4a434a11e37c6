import { config, t } from './context.js';
import { h, newId, type Attributes } from './dom.js';
import { keep, recall, TYPED_ADDRESS } from './tab-storage.js';

/** For what must be kept as it is typed. */
export const VERBATIM = { autocapitalize: 'none', autocorrect: 'off', spellcheck: 'false' };

export function field(label: string, name: string, attributes: Attributes = {}, hint?: string): HTMLElement {
  const id = newId();
  const hintId = hint && newId();
  return h(
    'div',
    { class: 'field' },
    h('label', { for: id }, label),
    h('input', { id, name, type: 'text', required: true, 'aria-describedby': hintId, ...attributes }),
    hint && h('p', { id: hintId, class: 'hint' }, hint),
  );
}

/** Not type=email, which refuses addresses in other scripts and rewrites their domains. */
export function emailField(
  attributes: Attributes = {},
  label = t('common.email'),
  name = 'email',
): HTMLElement {
  return field(label, name, { inputmode: 'email', autocomplete: 'email', ...VERBATIM, ...attributes });
}

/** Carries what a guest types as their address from one form to the next. */
export function remembered(wrapper: HTMLElement, takes?: 'or username'): HTMLElement {
  const input = wrapper.querySelector('input') as HTMLInputElement;
  const earlier = recall(TYPED_ADDRESS) ?? '';
  if (input.value) keep(TYPED_ADDRESS, input.value);
  else if (takes || earlier.includes('@')) input.value = earlier;
  input.addEventListener('input', () => keep(TYPED_ADDRESS, input.value));
  return wrapper;
}

export function currentPasswordField(label = t('common.password'), name = 'password'): HTMLElement {
  return revealable(field(label, name, { type: 'password', autocomplete: 'current-password', ...VERBATIM }));
}

export function newPasswordField(label = t('field.newPassword'), name = 'newPassword'): HTMLElement {
  const { passwordMinLength: minlength, passwordRequire: classes } = config;
  const needs = t.list(classes.map((each) => t(`password.${each}`)));
  // Password managers read this, to make up a password that will pass.
  const passwordrules = [
    `minlength: ${minlength}`,
    'allowed: ascii-printable',
    ...classes.map((each) => `required: ${each === 'symbol' ? 'special' : each}`),
  ].join('; ');
  const attributes = {
    type: 'password',
    autocomplete: 'new-password',
    minlength,
    passwordrules,
    ...VERBATIM,
  };
  const count = minlength;
  const hint = needs ? t('password.lengthWith', { count, needs }) : t('password.length', { count });
  return revealable(field(label, name, attributes, hint));
}

function revealable(wrapper: HTMLElement): HTMLElement {
  const toggle = h('button', { type: 'button', class: 'reveal' }, t('field.show'));
  const input = wrapper.querySelector('input');
  toggle.onclick = () => {
    const hidden = input?.type === 'password';
    input?.setAttribute('type', hidden ? 'text' : 'password');
    toggle.textContent = t(hidden ? 'field.hide' : 'field.show');
  };
  input?.after(toggle);
  return wrapper;
}

/** Tells a password manager whose password the form is about. */
export function accountHint(value: string | null | undefined): HTMLElement {
  return h('input', { name: 'account', autocomplete: 'username', value, hidden: true, readonly: true });
}

export function appCodeField(): HTMLElement {
  return field(t('field.code'), 'code', {
    autocomplete: 'one-time-code',
    inputmode: 'numeric',
    class: 'code',
  });
}

/** A phone's number pad has no letters, so a recovery code needs the way to the full keyboard. */
export function codeField(): HTMLElement {
  const wrapper = appCodeField();
  const toggle = h('button', { type: 'button', class: 'link' }, t('field.useRecoveryCode'));
  toggle.onclick = () => {
    const recovery = field(t('field.recoveryCode'), 'code', {
      autocomplete: 'off',
      class: 'code',
      ...VERBATIM,
    });
    wrapper.replaceWith(recovery);
    recovery.querySelector('input')?.focus();
  };
  wrapper.append(toggle);
  return wrapper;
}

export function choice(
  label: string,
  name: string,
  choices: readonly { value: string; label: string }[],
  chosen: string,
): HTMLElement {
  const id = newId();
  const options = choices.map(({ value, label }) =>
    h('option', { value, selected: value === chosen }, label),
  );
  return h('div', { class: 'field' }, h('label', { for: id }, label), h('select', { id, name }, ...options));
}

export function checkbox(label: string, name: string, checked: boolean): HTMLElement {
  return h('label', { class: 'check' }, h('input', { type: 'checkbox', name, checked }), label);
}

import { t } from '../../pages/context.js';
import { ask } from '../../pages/dialogs.js';
import { text, toast } from '../../pages/dom.js';
import { emailField, field, newPasswordField, VERBATIM } from '../../pages/fields.js';
import { href } from '../address.js';
import { change } from '../api.js';
import { rolesInReach, type Instance } from '../instance.js';
import { selectField, type Choice } from '../parts/filters.js';
import type { User } from './model.js';

/** These are someone else's details, so the browser must not fill in the administrator's own. */
const OPTIONAL = { required: false, autocomplete: 'off' };

function roleChoice(instance: Instance, chosen?: string): HTMLElement {
  const roles = rolesInReach(instance);
  const choices = roles.map((role): Choice => [role, t.role(role)]);
  return selectField(t('common.role'), 'role', choices, chosen ?? roles[0]);
}

export async function createUser(instance: Instance): Promise<void> {
  const password = newPasswordField(t('common.password'), 'password');
  password.querySelector('input')?.removeAttribute('required');
  const fields = [
    text(t('console.users.newHint')),
    emailField(OPTIONAL),
    field(t('console.user.username'), 'username', { ...OPTIONAL, ...VERBATIM }),
    field(t('common.name'), 'name', OPTIONAL),
    password,
    roleChoice(instance),
  ];
  const { createUser: user } = await ask(t('console.users.new'), fields, t('common.create'), (values) =>
    change<{ createUser: { id: string } }>(
      'mutation($input:CreateUserInput!){createUser(input:$input){id}}',
      {
        input: Object.fromEntries(Object.entries(values).filter(([, value]) => value)),
      },
    ),
  );
  toast(t('console.users.created'));
  location.assign(href(`users/${user.id}`));
}

export function updateUser({ id }: User, input: object): Promise<unknown> {
  const mutation = 'mutation($id:ID!,$input:UpdateUserInput!){updateUser(id:$id,input:$input){id}}';
  return change(mutation, { id, input });
}

export async function editUser(user: User, instance: Instance): Promise<string> {
  const before: Record<string, string | null> = { name: user.name, email: user.email, role: user.role };
  const fields = [
    field(t('common.name'), 'name', { ...OPTIONAL, value: user.name }),
    emailField({ ...OPTIONAL, value: user.email }),
    roleChoice(instance, user.role),
    text(t('console.user.editHint')),
  ];
  await ask(t('console.user.editTitle'), fields, t('common.save'), (values) => {
    // Only what was edited is sent, so that a colleague's change to the rest is not undone.
    const edited = Object.entries(values)
      .map(([name, value]) => [name, value.trim() || null] as const)
      .filter(([name, value]) => value !== before[name]);
    return updateUser(user, Object.fromEntries(edited));
  });
  return t('console.user.saved');
}

import { deviceName } from '../../pages/account/devices.js';
import { auth, t } from '../../pages/context.js';
import { ask, confirm } from '../../pages/dialogs.js';
import { rich, strong, text } from '../../pages/dom.js';
import { checkbox } from '../../pages/fields.js';
import { href } from '../address.js';
import { change } from '../api.js';
import { handleOf } from '../parts/words.js';
import { updateUser } from './edit.js';
import type { ApiKey, Session, User } from './model.js';

// Each asks first, naming the user by what only they have, and resolves with the news.

const who = (user: User): { user: HTMLElement } => ({ user: strong(handleOf(user)) });

export const isMe = ({ id }: User): boolean => id === auth.getState().user?.id;

function warning(user: User, words: Node): HTMLElement {
  return text(words, isMe(user) && ' ', isMe(user) && strong(t('console.user.isYou')));
}

export async function disable(user: User): Promise<string> {
  const words = warning(user, rich('console.disable.warning', who(user)));
  await confirm(t('console.disable.title'), words, t('console.disable'), () =>
    updateUser(user, { disabled: true }),
  );
  return t('console.disable.done');
}

export async function enable(user: User): Promise<string> {
  await updateUser(user, { disabled: false });
  return t('console.enable.done');
}

export async function remove(user: User): Promise<string> {
  const fields = [
    warning(user, rich('console.delete.warning', who(user))),
    user.memberships.some(({ role }) => role === 'OWNER') &&
      checkbox(t('console.delete.handOver'), 'handOver', false),
  ];
  const mutation = 'mutation($id:ID!,$handOver:Boolean){deleteUser(id:$id,handOverTeams:$handOver)}';
  await ask(
    t('console.delete.title'),
    fields,
    t('common.delete'),
    ({ handOver }) => change(mutation, { id: user.id, handOver: Boolean(handOver) }),
    'danger',
  );
  location.replace(href('users'));
  return t('console.delete.done');
}

export async function endSession(user: User, { id, userAgent }: Session): Promise<string> {
  const words = rich('console.endSession.warning', { ...who(user), device: strong(deviceName(userAgent)) });
  await confirm(t('console.endSession.title'), warning(user, words), t('console.endSession'), () =>
    change('mutation($userId:ID!,$id:ID!){revokeUserSession(userId:$userId,id:$id)}', {
      userId: user.id,
      id,
    }),
  );
  return t('console.endSessions.done', { count: 1 });
}

export async function endSessions(user: User): Promise<string> {
  const words = warning(user, rich('console.endSessions.warning', who(user)));
  const { count } = await confirm(t('console.endSessions.title'), words, t('console.endSessions'), () =>
    change<{ count: number }>('mutation($id:ID!){count:revokeUserSessions(userId:$id)}', { id: user.id }),
  );
  return t('console.endSessions.done', { count });
}

export async function resetTwoStep(user: User): Promise<string> {
  const words = warning(user, rich('console.resetTwoStep.warning', who(user)));
  await confirm(t('console.resetTwoStep.title'), words, t('console.resetTwoStep'), () =>
    change('mutation($id:ID!){resetUser2FA(userId:$id)}', { id: user.id }),
  );
  return t('console.resetTwoStep.done');
}

export async function sendPasswordReset(user: User): Promise<string> {
  const words = text(rich('console.sendReset.warning', who(user)));
  await ask(t('console.sendReset.title'), [words], t('console.sendReset'), () =>
    change('mutation($email:String!){requestPasswordReset(email:$email)}', { email: user.email }),
  );
  return t('console.sendReset.done');
}

export async function revokeKey(user: User, { id, name }: ApiKey): Promise<string> {
  const words = text(rich('console.revokeKey.warning', { ...who(user), key: strong(name) }));
  await confirm(t('console.revokeKey.title'), words, t('console.revokeKey'), () =>
    change('mutation($userId:ID!,$id:ID!){revokeUserApiKey(userId:$userId,id:$id)}', { userId: user.id, id }),
  );
  return t('console.revokeKey.done');
}

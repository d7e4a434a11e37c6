import { showCheckMail } from './check-mail.js';
import { auth, codeOf, config, pageUrl, t } from './context.js';
import { bullets, footnote, h, isolated, link, linkButton, rich, show, strong, text } from './dom.js';
import { accountHint, codeField, emailField, newPasswordField, remembered } from './fields.js';
import { errorNote, form } from './forms.js';
import { peek, showDeadLink, spend } from './mailed-links.js';
import { keep, TYPED_ADDRESS } from './tab-storage.js';

interface WayIn {
  id: string;
  provider: string | null;
  name: string | null;
  createdAt: string;
}

interface Preview {
  email: string;
  waysIn: WayIn[];
  twoFactorEnabled: boolean;
  twoFactorAddedAt: string | null;
  removesAll: boolean;
}

const PREVIEW = `query($token:String!){preview:passwordResetPreview(token:$token){
  email waysIn{id provider name createdAt} twoFactorEnabled twoFactorAddedAt removesAll
}}`;
const RESET = `mutation($token:String!,$newPassword:String!,$keepOnly:[ID!],$code:String){
  resetPassword(token:$token,newPassword:$newPassword,keepOnly:$keepOnly,code:$code)
}`;

export function forgotPasswordPage(): void {
  const back = footnote(link(t('signIn.back'), pageUrl('sign-in')));
  show(
    t('forgot.title'),
    text(t('forgot.text')),
    form([remembered(emailField({ autocomplete: 'username' }))], t('sent.send'), async ({ email = '' }) => {
      const send = (): Promise<unknown> =>
        auth.request(
          'mutation($email:String!,$redirectTo:String){requestPasswordReset(email:$email,redirectTo:$redirectTo)}',
          { email, redirectTo: config.redirectTo },
        );
      await send();
      showCheckMail(rich('sent.resetLink', { email: strong(email) }), send, back);
    }),
    back,
  );
}

export async function resetPasswordPage(
  token: string,
  again?: { password: HTMLElement; note: string },
): Promise<void> {
  const preview = await peek<Preview>(PREVIEW, token);
  if (!preview) return showDeadLink();
  const { email, waysIn, removesAll } = preview;
  const password = again?.password ?? newPasswordField();
  const others = (waysIn.length > 0 || preview.twoFactorEnabled) && otherWaysIn(preview);
  show(
    t('reset.title'),
    again && errorNote(again.note),
    text(rich('reset.for', { email: strong(email) })),
    form([accountHint(email), password, others], t('reset.submit'), async (values) => {
      const removed = waysIn.filter(({ id }) => removesAll || id in values);
      // Naming what stays also removes what an intruder has added since the page was opened.
      const keepOnly = waysIn.filter((way) => !removed.includes(way)).map(({ id }) => id);
      try {
        await spend(RESET, { token, newPassword: values.newPassword, keepOnly, code: values.code });
      } catch (error) {
        if (codeOf(error) !== 'TWO_FACTOR_REQUIRED') throw error;
        return resetPasswordPage(token, { password, note: t('reset.changed') });
      }
      keep(TYPED_ADDRESS, email);
      showDone(removed);
    }),
  );
}

function otherWaysIn({ waysIn, removesAll, twoFactorEnabled, twoFactorAddedAt }: Preview): HTMLElement {
  const group = h(
    'fieldset',
    { class: 'ways' },
    h('legend', {}, t('reset.others')),
    waysIn.length > 0 && h('p', { class: 'hint' }, t(removesAll ? 'reset.removesAll' : 'reset.tick')),
    ...waysIn.map((way) => entry(nameOf(way), way.createdAt, removesAll ? null : removalBox(way))),
    twoFactorEnabled && entry(t('twoFactor.title'), twoFactorAddedAt, null),
    twoFactorEnabled && h('p', { class: 'hint' }, t('reset.keepsFactor')),
  );
  if (!twoFactorEnabled) return group;
  const proof = h('div', { class: 'stack' }, text(t('reset.needsCode')), codeField());
  group.onchange = () => {
    if (!group.querySelector(':checked')) proof.remove();
    else if (!proof.isConnected) group.append(proof);
  };
  return group;
}

function entry(name: string, addedAt: string | null, control: HTMLElement | null): HTMLElement {
  const added = addedAt && h('p', { class: 'hint' }, t('reset.added', { date: moment(addedAt) }));
  return h('div', { class: 'row' }, h('div', { class: 'about' }, text(name), added), control);
}

function removalBox(way: WayIn): HTMLElement {
  const fullLabel = t('reset.remove', { way: nameOf(way), date: moment(way.createdAt) });
  const box = h('input', { type: 'checkbox', name: way.id, 'aria-label': fullLabel });
  return h('label', { class: 'check' }, box, t('common.remove'));
}

/** With the time of day, since an intruder's passkey may be only hours younger than the owner's. */
const moment = (time: string): string => t.date(time, { dateStyle: 'medium', timeStyle: 'short' });

function nameOf({ provider, name }: WayIn): string {
  if (provider) return t('reset.identity', { provider: t.provider(provider) });
  return name ? t('reset.namedPasskey', { name: isolated(name) }) : t('reset.passkey');
}

function showDone(removed: WayIn[]): void {
  show(
    t('reset.done'),
    text(t('reset.doneText')),
    removed.length > 0 && text(t('reset.removed')),
    removed.length > 0 && bullets(...removed.map(nameOf)),
    linkButton(t('common.signIn'), pageUrl('sign-in')),
  );
}

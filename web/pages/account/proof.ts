import { companyButton } from '../company-sign-in.js';
import { auth, codeOf, nextSignIn, pageUrl, t } from '../context.js';
import { dialog } from '../dialogs.js';
import { h, rich, strong, text, type Child } from '../dom.js';
import { accountHint, codeField, currentPasswordField } from '../fields.js';
import { button, Cancelled, form, type Values } from '../forms.js';
import { alternatives, providerButtons, requestMagicLink } from '../ways-in.js';
import { passkeyObstacle, proveWithPasskey } from '../webauthn.js';
import { enrol } from './enrolment.js';
import { loadAccount, type Account, type Me } from './model.js';

/** If the API wants a fresh proof or a second factor before a request, asks for it and goes on. */
export async function proven<Data>(request: () => Promise<Data>): Promise<Data> {
  const before = auth.getState().user?.id;
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (codeOf(error) === 'REAUTHENTICATION_REQUIRED') await reauthenticate(await loadAccount());
      else if (codeOf(error) === 'TWO_FACTOR_REQUIRED') await passSecondFactor((await loadAccount()).me);
      else throw error;
    }
    // A link may have been someone else's, and the request was not meant for them.
    if ((await auth.sync()).user?.id !== before) throw new Cancelled();
  }
}

export function withProof<Data>(operation: string, variables?: object): Promise<Data> {
  return proven(() => auth.request<Data>(operation, variables));
}

function proofForm(fields: Child[], done: () => void): HTMLElement {
  return form(fields, t('proof.submit'), async ({ password, code }: Values) => {
    await auth.request(
      'mutation($password:String,$code:String){reauthenticate(password:$password,code:$code){expiresIn}}',
      { password, code },
    );
    done();
  });
}

const codeForm = (done: () => void): HTMLElement =>
  proofForm([text(t('twoFactor.enterCode')), codeField()], done);

const canUsePasskey = ({ passkeys }: Me): boolean => passkeys.length > 0 && !passkeyObstacle();

function passkeyButton(me: Me, done: () => void): Child {
  return canUsePasskey(me) && button(t('proof.usePasskey'), () => proveWithPasskey().then(done));
}

/** A passkey that verifies its user counts as a second factor too. */
export function passSecondFactor(me: Me): Promise<void> {
  const reason = text(t('error.TWO_FACTOR_REQUIRED'));
  if (!me.twoFactorEnabled && !canUsePasskey(me)) return enrol(withProof, reason);
  return dialog(t('twoFactor.title'), (done) =>
    me.twoFactorEnabled
      ? [codeForm(done), alternatives(passkeyButton(me, done))]
      : [
          reason,
          passkeyButton(me, done),
          button(t('security.enrolTitle'), () => enrol(withProof).then(done)),
        ],
  );
}

function reauthenticate({ me, oauthProviders }: Account): Promise<void> {
  return dialog(t('proof.title'), (done) => {
    void nextSignIn().then(done);
    const others = [passkeyButton(me, done), ...freshSignIns(me, oauthProviders)];
    const byCode = me.twoFactorEnabled && codeForm(done);
    const byPassword =
      me.hasPassword && proofForm([accountHint(me.email ?? me.username), currentPasswordField()], done);
    if (byCode && byPassword) return [byPassword, alternatives(swapButton(byPassword, byCode), ...others)];
    if (byCode || byPassword) return [byCode || byPassword, alternatives(...others)];
    const ways = others.some(Boolean) ? others : [button(t('common.signOut'), auth.signOut, 'primary')];
    return [text(t('proof.signInAgain')), h('div', { class: 'stack' }, ...ways)];
  });
}

/** Shows one of the two forms in the other's place. */
function swapButton(byPassword: HTMLElement, byCode: HTMLElement): HTMLElement {
  const element = button(t('proof.useCode'), () => {
    const [shown, next] = byPassword.isConnected ? [byPassword, byCode] : [byCode, byPassword];
    shown.replaceWith(next);
    next.querySelector<HTMLElement>('input:not([hidden])')?.focus();
    element.textContent = t(next === byCode ? 'proof.usePassword' : 'proof.useCode');
  });
  return element;
}

/** A new sign-in is proof too. With a second factor it would end in a code, which is proof by itself. */
function freshSignIns(
  { email, emailVerified, identities, twoFactorEnabled }: Me,
  providers: string[],
): Child[] {
  if (twoFactorEnabled) return [];
  const linked = providers.filter((name) => identities.some(({ provider }) => provider === name));
  // A link to an unverified address would claim the account, and remove its other ways in.
  const byMail: Child =
    emailVerified &&
    email &&
    button(t('signIn.withLink'), async () => {
      await requestMagicLink(email, pageUrl('account'));
      (byMail as HTMLElement).replaceWith(
        h('p', { role: 'status' }, rich('proof.linkSent', { email: strong(email) })),
      );
    });
  const hasCompany = identities.some(({ provider }) => provider.startsWith('sso:'));
  return [hasCompany && email && companyButton(email), ...providerButtons(linked), byMail];
}

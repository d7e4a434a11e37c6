import { auth, codeOf, nextSignIn, pageUrl } from '../context.js';
import { dialog } from '../dialogs.js';
import { h, strong, text, type Child } from '../dom.js';
import { accountHint, codeField, currentPasswordField } from '../fields.js';
import { button, Cancelled, form, type Values } from '../forms.js';
import { alternatives, providerButtons, requestMagicLink } from '../ways-in.js';
import { passkeyObstacle, signInWithPasskey } from '../webauthn.js';
import { enrol } from './enrolment.js';
import { loadAccount, type Account, type Me } from './model.js';

/** Runs one operation. If the API wants a fresh proof or a second factor first, asks for it and goes on. */
export async function withProof<Data>(operation: string, variables?: object): Promise<Data> {
  const before = auth.getState().user?.id;
  for (;;) {
    try {
      return await auth.request<Data>(operation, variables);
    } catch (error) {
      if (codeOf(error) === 'REAUTHENTICATION_REQUIRED') await reauthenticate(await loadAccount());
      else if (codeOf(error) === 'TWO_FACTOR_REQUIRED') await passSecondFactor((await loadAccount()).me);
      else throw error;
    }
    // A passkey or a link may have been someone else's, and the operation was not meant for them.
    if ((await auth.sync()).user?.id !== before) throw new Cancelled();
  }
}

function proofForm(fields: Child[], done: () => void): HTMLElement {
  return form(fields, 'Confirm', async ({ password, code }: Values) => {
    await auth.request(
      'mutation($password:String,$code:String){reauthenticate(password:$password,code:$code){expiresIn}}',
      { password, code },
    );
    done();
  });
}

export function passSecondFactor(me: Me): Promise<void> {
  if (!me.twoFactorEnabled) return enrol(withProof, 'This needs two-step verification. ');
  return dialog('Two-step verification', (done) => [
    text('Enter the code from your authenticator app.'),
    proofForm([codeField()], done),
  ]);
}

function reauthenticate({ me, oauthProviders }: Account): Promise<void> {
  return dialog('Confirm that it is you', (done) => {
    void nextSignIn().then(done);
    if (me.twoFactorEnabled && !me.hasPassword)
      return [text('Enter the code from your authenticator app.'), proofForm([codeField()], done)];
    const others = freshSignIns(me, oauthProviders);
    if (me.hasPassword)
      return [
        proofForm([accountHint(me.email ?? me.username), currentPasswordField()], done),
        alternatives(...others),
      ];
    if (!others.some(Boolean))
      return [text('Sign in again to go on.'), button('Sign out', auth.signOut, 'primary')];
    return [text('Sign in once more to go on.'), h('div', { class: 'stack' }, ...others)];
  });
}

/** A new sign-in is proof too, and the only one for an account with no password or second factor. */
function freshSignIns(
  { email, emailVerified, passkeys, identities, twoFactorEnabled }: Me,
  providers: string[],
): Child[] {
  if (twoFactorEnabled) return [];
  const linked = providers.filter((name) => identities.some(({ provider }) => provider === name));
  // A link to an unverified address would claim the account, and remove its other ways in.
  const byMail: Child =
    emailVerified &&
    email &&
    button('Email me a sign-in link', async () => {
      await requestMagicLink(email, pageUrl('account'));
      const sent = text(
        'We sent a link to ',
        strong(email),
        '. Open it in this browser, then come back to this tab.',
      );
      sent.setAttribute('role', 'status');
      (byMail as HTMLElement).replaceWith(sent);
    });
  return [
    passkeys.length > 0 && !passkeyObstacle() && button('Use a passkey', signInWithPasskey),
    ...providerButtons(linked),
    byMail,
  ];
}

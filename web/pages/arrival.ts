import { auth, t } from './context.js';
import { bullets, footnote, show, text } from './dom.js';
import { accountHint, newPasswordField } from './fields.js';
import { button, form } from './forms.js';

// What a user must be told between signing in and going on.

interface Facts {
  hasPassword: boolean;
  email: string | null;
  gatehouseAccount: {
    recoveryCodesLeft: number | null;
    justRemoved: { password: boolean; passkeys: number; identities: number; apiKeys: number } | null;
  };
}

/** Null in an outage, which must not hold up someone who is in. The same news goes out by mail. */
function loadFacts(): Promise<Facts | null> {
  const query =
    '{me{hasPassword email gatehouseAccount{recoveryCodesLeft justRemoved{password passkeys identities apiKeys}}}}';
  return auth.request<{ me: Facts }>(query).then(
    ({ me }) => me,
    () => null,
  );
}

/** A link or a provider may have claimed an unverified account, and removed its other ways in. */
export async function tellOfClaim(): Promise<void> {
  const facts = await loadFacts();
  const removed = facts?.gatehouseAccount.justRemoved;
  if (!removed) return;
  const counted = (['passkeys', 'identities', 'apiKeys'] as const)
    .filter((kind) => removed[kind] > 0)
    .map((kind) => t(`claimed.${kind}`, { count: removed[kind] }));
  const offersPassword = removed.password && !facts.hasPassword;
  return new Promise((goOn) => {
    const fields = [accountHint(facts.email), newPasswordField()];
    const passwordForm = form(fields, t('claimed.submit'), async ({ newPassword }) => {
      await auth.request('mutation($newPassword:String!){setPassword(newPassword:$newPassword)}', {
        newPassword,
      });
      goOn();
    });
    show(
      t('claimed.title'),
      text(t('claimed.why')),
      bullets(removed.password && t('claimed.password'), ...counted),
      counted.length > 0 && text(t('claimed.again')),
      offersPassword && passwordForm,
      offersPassword
        ? footnote(button(t('claimed.skip'), goOn, 'link'))
        : button(t('common.continue'), goOn, 'primary'),
    );
  });
}

export async function tellOfRecoveryCode(): Promise<void> {
  const count = (await loadFacts())?.gatehouseAccount.recoveryCodesLeft;
  if (typeof count !== 'number') return;
  return new Promise((goOn) =>
    show(
      t('recovery.used'),
      text(t('recovery.left', { count })),
      text(t('recovery.usedText')),
      button(t('common.continue'), goOn, 'primary'),
    ),
  );
}

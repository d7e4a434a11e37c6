import { report } from './forms.js';
import { secondStep } from './ways-in.js';
import { beginPasskeyLogin, finishPasskeyLogin, passkeyObstacle, usePasskey } from './webauthn.js';

/** A challenge is good for five minutes. */
const RENEW_AFTER_MS = 4 * 60_000;

/** Has the browser list the user's passkeys under a field. Each offer costs a challenge, so it waits for the focus. */
export function offerPasskeys(field: HTMLElement): void {
  if (passkeyObstacle()) return;
  let standing: { since: number } | null = null;

  async function offer(): Promise<void> {
    if (standing && Date.now() - standing.since < RENEW_AFTER_MS) return;
    const mine = (standing = { since: Date.now() });
    // Nobody asked for this, so nothing that fails before a passkey is chosen needs a message.
    const begun = await begin().catch(() => null);
    if (!begun || !field.isConnected) return;
    const response = await usePasskey(begun.options, 'conditional').catch(() => null);
    if (standing === mine) standing = null;
    if (response) await secondStep(await finishPasskeyLogin(begun.challengeId, response));
  }
  for (const event of ['focusin', 'pointerdown'])
    field.addEventListener(event, () => void offer().catch((error) => report(field, error)));
}

async function begin(): Promise<Awaited<ReturnType<typeof beginPasskeyLogin>> | null> {
  return (await PublicKeyCredential.isConditionalMediationAvailable()) ? beginPasskeyLogin() : null;
}

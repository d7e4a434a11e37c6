import { useSyncExternalStore, type ReactNode } from 'react';
import type { Session } from './session.js';

/** Who is signed in, for the top bar. */
export function Identity({ session }: { session: Session }): ReactNode {
  const { carried, standing, asGuest } = useSyncExternalStore(session.subscribe, session.snapshot);
  const who = standing === undefined ? 'Checking the session…' : (standing?.text ?? 'Not signed in');
  const text = asGuest ? 'Asking as a guest' : who;
  return (
    <div className="gatehouse-identity">
      <strong>Gatehouse</strong>
      <span
        role="status"
        aria-label="Session"
        title={text}
        data-signed-in={asGuest ? undefined : standing?.signedIn}
      >
        {text}
      </span>
      {(standing ?? asGuest) && (
        <button type="button" onClick={session.toggleGuest} aria-pressed={Boolean(asGuest)}>
          Ask as a guest
        </button>
      )}
      {carried.accessToken && (
        <button type="button" onClick={session.forget} title="The session itself lasts until logout.">
          Forget token
        </button>
      )}
    </div>
  );
}

/** The answer of enable2FA, in a form that a phone can read. */
export function Enrolment({ session }: { session: Session }): ReactNode {
  const { enrolment } = useSyncExternalStore(session.subscribe, session.snapshot);
  if (!enrolment) return null;
  return (
    <section className="gatehouse-enrolment" aria-label="Two-factor set-up">
      {enrolment.qrCode && <img src={enrolment.qrCode} alt="QR code for an authenticator app" />}
      <div>
        <h2>Add this account to your authenticator app</h2>
        {enrolment.qrCode && <p>Scan the code with the app on your phone.</p>}
        {enrolment.secret && (
          <p>
            To add it by hand, type this secret: <code>{enrolment.secret}</code>
          </p>
        )}
        <p>Then run Confirm2FA with the six digits that the app shows.</p>
      </div>
    </section>
  );
}

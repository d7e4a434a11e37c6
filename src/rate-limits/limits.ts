const MINUTE = 60;
const HOUR = 60 * MINUTE;

/** How many operations each key may run within `duration` seconds of its first. */
export const LIMITS = {
  passwordsPerAccountAndAddress: { points: 10, duration: 15 * MINUTE },
  passwordsPerAddress: { points: 100, duration: 15 * MINUTE },
  passwordsPerAccount: { points: 100, duration: 15 * MINUTE },
  codesPerUser: { points: 10, duration: 15 * MINUTE },
  codesPerUserAndDay: { points: 50, duration: 24 * HOUR },
  registrationsPerAddress: { points: 30, duration: HOUR },
  teamsPerUser: { points: 100, duration: HOUR },
  invitationsPerRecipient: { points: 30, duration: HOUR },
  invitationsPerUser: { points: 200, duration: HOUR },
  /** For each kind of mail that someone can ask for. */
  mailPerRecipient: { points: 5, duration: 15 * MINUTE },
  mailPerAddress: { points: 100, duration: HOUR },
  noticesPerRecipient: { points: 10, duration: HOUR },
  /** Provider and passkey sign-ins that are begun, each of which stores a challenge. */
  ceremoniesPerAddress: { points: 300, duration: 15 * MINUTE },
} as const;

export type LimitName = keyof typeof LIMITS;

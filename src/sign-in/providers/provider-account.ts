import { parseEmail, parseImage, parseName } from '../../users/user-input.js';
import { ProviderFault } from './provider-calls.js';
import type { ProviderProfile } from './provider.js';

/** Someone's account at a provider, in values that fit our columns. */
export interface ProviderAccount {
  provider: string;
  subject: string;
  alternateSubject: string | null;
  email: string | null;
  /** The provider vouches that `email` is this person's. */
  vouched: boolean;
  name: string | null;
  image: string | null;
  /** The team whose identity provider this is. */
  teamId?: string;
}

/** Only a bad subject fails a sign-in. An odd name is tidied, and an odd address or picture left out. */
export function toAccount(provider: string, profile: ProviderProfile): ProviderAccount {
  const subject = readSubject(profile.subject);
  if (!subject) throw new ProviderFault('it did not say who signed in');
  const email = lenient(parseEmail, profile.email);
  return {
    provider,
    subject,
    alternateSubject: readSubject(profile.alternateSubject),
    email,
    vouched: email !== null && profile.emailVerified === true,
    name: lenient((name) => parseName(tidy(name)), profile.name),
    image: lenient(parseImage, profile.image),
  };
}

/** MySQL ignores spaces at the end when it compares, which would make two subjects one. */
function readSubject(given: unknown): string | null {
  const subject = Number.isSafeInteger(given) ? String(given) : given;
  return typeof subject === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}(?<! )$/u.test(subject) ? subject : null;
}

function tidy(name: string): string {
  const line = name.replace(/[\p{Cc}\p{Cs}\u2028\u2029]+/gu, ' ').trim();
  return Array.from(line).slice(0, 200).join('');
}

function lenient(parse: (text: string) => string | null, given: unknown): string | null {
  try {
    return typeof given === 'string' ? parse(given) : null;
  } catch {
    return null;
  }
}

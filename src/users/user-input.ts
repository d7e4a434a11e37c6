import { domainToUnicode } from 'node:url';
import { badInput } from '../errors.js';

const MAX_EMAIL_LENGTH = 254;
const MAX_NAME_LENGTH = 200;
const MAX_IMAGE_LENGTH = 4096;
/** No character is composed of more than four, so longer text is too long for an address however it is written. */
const MAX_NORMALISED_LENGTH = 4 * MAX_EMAIL_LENGTH;

// No quoted local parts and nothing that could end an address in a mail header.
const ATOM = String.raw`[\p{L}\p{M}\p{N}!#$%&'*+/=?^_\x60{|}~-]+`;
const LABEL = String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}-]*(?<!-)`;
const EMAIL = new RegExp(String.raw`^${ATOM}(\.${ATOM})*@${LABEL}(\.${LABEL})+(?<!\.\d+)$`, 'u');
const USERNAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._-]{1,63}$/u;

/** Some count as letters or marks, and would let one name pass for another. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** Sorting combining marks takes time by the square of their number. Text that will be refused anyway is left as it is. */
export function normalise(text: string, form: 'NFC' | 'NFKC'): string {
  return text.length > MAX_NORMALISED_LENGTH ? text : text.normalize(form);
}

/** What addresses are stored and compared as. */
export function emailKey(email: string): string {
  const lower = normalise(email.trim().toLowerCase(), 'NFC');
  // One domain has many spellings under IDNA, and they all reach one mailbox.
  const [, local, domain = ''] = /^([^@]*@)([^@]{1,254})$/.exec(lower) ?? [];
  return local && /xn--|[^\0-~]/.test(domain) && !/[\s/\\?#%:]/.test(domain)
    ? local + (domainToUnicode(domain) || domain)
    : lower;
}

export function usernameKey(username: string): string {
  return normalise(username.trim(), 'NFKC').toLowerCase();
}

export function parseEmail(input: string, field = 'email'): string {
  const email = emailKey(input);
  if (email.length > MAX_EMAIL_LENGTH) throw tooLong(field, MAX_EMAIL_LENGTH);
  if (!EMAIL.test(email) || INVISIBLE.test(email))
    throw badInput(field, `${field} must be an email address, such as ada@example.com.`);
  return email;
}

export function parseUsername(input: string): string {
  const username = normalise(input.trim(), 'NFKC');
  if (!USERNAME.test(username) || INVISIBLE.test(username)) {
    throw badInput(
      'username',
      'username must be 2 to 64 letters, digits, dots, dashes or underscores, and not start with a dot or a dash.',
    );
  }
  return username;
}

/** The name of a person or a thing: one line of any script. Null if it is blank. */
export function parseName(input: string, field = 'name'): string | null {
  const name = input.trim();
  if (name.length > 2 * MAX_NAME_LENGTH || Array.from(name).length > MAX_NAME_LENGTH)
    throw tooLong(field, MAX_NAME_LENGTH);
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(name)) {
    throw badInput(field, `${field} must be one line of text, with no control characters.`);
  }
  return /[^\s\p{Default_Ignorable_Code_Point}]/u.test(name) ? name : null;
}

export function parseRequiredName(input: string | null, field = 'name'): string {
  const name = parseName(input ?? '', field);
  if (name === null) throw badInput(field, `${field} must not be blank.`);
  return name;
}

/** Null if it is blank. */
export function parseImage(input: string): string | null {
  const image = input.trim();
  if (!image) return null;
  if (image.length > MAX_IMAGE_LENGTH) throw tooLong('image', MAX_IMAGE_LENGTH);
  if (!/^https?:\/\/[^\s\p{C}]+$/iu.test(image) || !URL.canParse(image)) {
    throw badInput('image', 'image must be an http or https URL.');
  }
  return image;
}

/** What someone typed into a search box. */
export function parseSearch(input: string | null | undefined): string {
  const search = input?.trim() ?? '';
  if (search.length > MAX_EMAIL_LENGTH) throw tooLong('search', MAX_EMAIL_LENGTH);
  return search;
}

/** Applies `parse` to an input that may be left out (undefined) or cleared (null). */
export function ifGiven<Parsed>(
  input: string | null | undefined,
  parse: (input: string) => Parsed,
): Parsed | null | undefined {
  return typeof input === 'string' ? parse(input) : input;
}

/** The email and username of a new user. Forms send an empty string for a field that was left out. */
export function parseIdentifiers(input: { email?: string | null; username?: string | null }): {
  email: string | null;
  username: string | null;
} {
  const email = input.email?.trim() ? parseEmail(input.email) : null;
  const username = input.username?.trim() ? parseUsername(input.username) : null;
  if (!email && !username) throw badInput('email', 'Give an email, a username or both.');
  return { email, username };
}

function tooLong(field: string, limit: number): Error {
  return badInput(field, `${field} must be at most ${limit} characters long.`);
}

import type { Language } from './line.js';

/** A user's language is stored, in a column of this length. */
export const MAX_TAG_LENGTH = 35;

const RIGHT_TO_LEFT = /-(Adlm|Arab|Hebr|Nkoo|Rohg|Syrc|Thaa)$/;

export interface Tag {
  /** In its usual spelling, such as "zh-CN". */
  name: string;
  language: string;
  /** The language with its script, which the tag may only imply: "zh-Hans" for zh-CN, "zh-Hant" for zh-TW. */
  writing: string;
  region: string | undefined;
}

/** Null for what is no BCP 47 tag, such as "*" or "French". */
export function parseTag(written: string): Tag | null {
  const spelt = written.trim().replaceAll('_', '-');
  if (spelt.length > MAX_TAG_LENGTH || !/^(?!und\b)[a-z]{2,3}(-|$)/i.test(spelt)) return null;
  try {
    const locale = new Intl.Locale(spelt);
    const { baseName: name, language, region } = locale;
    return { name, language, region, writing: `${language}-${locale.maximize().script}` };
  } catch {
    return null;
  }
}

export function directionOf({ writing }: Tag): Language['direction'] {
  return RIGHT_TO_LEFT.test(writing) ? 'rtl' : 'ltr';
}

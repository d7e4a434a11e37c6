import { readPreferences } from '../config/preferences.js';
import { BUILT_IN } from './catalogue.js';
import type { Language, Lines } from './line.js';
import { directionOf, parseTag, type Tag } from './tags.js';
import { createTranslator, type Translator } from './translator.js';

/** No browser sends more, and each wish costs some work. */
const MAX_HEADER_LENGTH = 400;

interface Offer {
  tag: Tag;
  language: Language;
}

/** The built-in languages and the operator's, and the choice among them. */
export class Languages {
  private readonly offers: Offer[];
  private readonly fallback: Offer;

  /** `added` has been checked: see loadLanguages. */
  constructor(added: ReadonlyMap<string, Lines> = new Map(), defaultLanguage = 'en') {
    const tags = [...new Set([...Object.keys(BUILT_IN), ...added.keys()])].flatMap(
      (name) => parseTag(name) ?? [],
    );
    this.offers = tags.map((tag) => ({ tag, language: assemble(tag, tags, added) }));
    this.fallback = this.find(defaultLanguage) ?? (this.offers[0] as Offer);
  }

  get tags(): string[] {
    return this.offers.map(({ tag }) => tag.name);
  }

  /** The tag of the language that best fits an Accept-Language header or a tag. Null if none does. */
  match(wishes: string | null | undefined): string | null {
    return this.find(wishes)?.tag.name ?? null;
  }

  /** That language, or else the default one. */
  choose(wishes: string | null | undefined): Language {
    return (this.find(wishes) ?? this.fallback).language;
  }

  translator(wishes: string | null | undefined): Translator {
    return createTranslator(this.choose(wishes));
  }

  private find(header: string | null | undefined): Offer | undefined {
    const wishes = [...readPreferences(header?.slice(0, MAX_HEADER_LENGTH))]
      .filter(([, weight]) => weight > 0)
      .sort(([, one], [, other]) => other - one)
      .flatMap(([name]) => parseTag(name) ?? []);
    for (const wish of wishes) {
      const readable = this.offers.filter(({ tag }) => tag.writing === wish.writing);
      const offer =
        readable.find(({ tag }) => tag.region === wish.region) ??
        readable.find(({ tag }) => !tag.region) ??
        readable[0];
      if (offer) return offer;
    }
    // Someone who asks only for Traditional Chinese is better served by Simplified than by English.
    return wishes.flatMap((wish) => this.offers.filter(({ tag }) => tag.language === wish.language))[0];
  }
}

/** A line that es-MX lacks comes from es, and one that es lacks from English. */
function assemble(tag: Tag, all: readonly Tag[], added: ReadonlyMap<string, Lines>): Language {
  const parent = all.find(({ writing, region }) => writing === tag.writing && !region) ?? tag;
  const linesOf = (name: string): Lines => ({ ...BUILT_IN[name], ...added.get(name) });
  const own = { ...linesOf(parent.name), ...linesOf(tag.name) };
  const lines = { ...linesOf('en'), ...own };
  const englishPlurals = Object.keys(lines).filter((key) => typeof lines[key] !== 'string' && !(key in own));
  return { tag: tag.name, direction: directionOf(tag), lines, englishPlurals };
}

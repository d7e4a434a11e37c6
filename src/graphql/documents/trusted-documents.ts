import { parse, stripIgnoredCharacters } from 'graphql';
import { MAX_QUERY_LENGTH, MAX_TOKENS } from '../operation-limits.js';
import { queryCache } from '../query-cache.js';

/** The documents of the manifests, by their id or by their text. */
export class TrustedDocuments {
  private byOutline: Map<string | undefined, string> | undefined;
  private readonly matched = queryCache<{ text: string }>();

  constructor(readonly byId: ReadonlyMap<string, string>) {}

  /**
   * The trusted document that a text is, but for its spacing and the order of its definitions. A client that
   * knows the ids still sends text on a socket, printed in its own way.
   */
  matching(query: string): string | undefined {
    if (query.length > MAX_QUERY_LENGTH) return undefined;
    const known = this.matched.get(query);
    if (known) return known.text;
    this.byOutline ??= new Map([...this.byId.values()].map((text) => [outlineOf(text), text]));
    const outline = outlineOf(query);
    const text = outline && this.byOutline.get(outline);
    if (text) this.matched.set(query, { text });
    return text;
  }
}

function outlineOf(text: string): string | undefined {
  try {
    return parse(text, { maxTokens: MAX_TOKENS })
      .definitions.map(({ loc }) => stripIgnoredCharacters(text.slice(loc?.start, loc?.end)))
      .sort()
      .join('\n');
  } catch {
    return undefined;
  }
}

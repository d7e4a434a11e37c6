type Rgb = readonly number[];
/** Each as #rrggbb. */
type Palette = Record<'brand' | 'edge' | 'onBrand' | 'link', string>;

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
/** For each scheme, the background in pages.css that text has the least contrast with. */
const LIGHT_SURFACE = [244, 245, 247];
const DARK_SURFACE = [28, 30, 35];

/** WCAG 2's minimum for text. */
const TEXT_CONTRAST = 4.5;
/** Below this, a button needs an edge to be made out. */
const SHAPE_CONTRAST = 1.5;

/** A style sheet in which any #rrggbb brand colour is readable, in light and in dark. */
export function brandStyle(colour: string): string {
  const dark = variables(palette(colour, DARK_SURFACE, WHITE));
  return `${variables(lightPalette(colour))}@media(prefers-color-scheme:dark){${dark}}`;
}

export function lightPalette(colour: string): Palette {
  return palette(colour, LIGHT_SURFACE, BLACK);
}

function variables({ brand, edge, onBrand, link }: Palette): string {
  return `:root{--brand:${brand};--brand-edge:${edge};--on-brand:${onBrand};--link:${link}}`;
}

function palette(colour: string, surface: Rgb, ink: Rgb): Palette {
  const brand: Rgb = [...Buffer.from(colour.slice(1), 'hex')];
  let link = brand;
  for (let share = 0.05; contrast(link, surface) < TEXT_CONTRAST; share += 0.05)
    link = mix(brand, ink, share);
  const edge = contrast(brand, surface) < SHAPE_CONTRAST ? link : brand;
  const onBrand = contrast(brand, WHITE) >= TEXT_CONTRAST ? WHITE : BLACK;
  return { brand: hex(brand), edge: hex(edge), onBrand: hex(onBrand), link: hex(link) };
}

const hex = (colour: Rgb): string => `#${Buffer.from(colour).toString('hex')}`;

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((channel, index) => Math.round(channel + ((to[index] ?? 0) - channel) * share));
}

function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

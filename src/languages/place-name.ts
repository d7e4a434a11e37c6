// The pages' script imports this file, so it imports no catalogue.
import type { Translator } from './translator.js';

export interface Location {
  country: string;
  city: string | null;
}

/** Such as "Madrid, Spain". */
export function placeName(t: Translator, location: Location | null): string | null {
  if (!location) return null;
  const country =
    new Intl.DisplayNames(t.language, { type: 'region' }).of(location.country) ?? location.country;
  return location.city ? t('common.place', { city: location.city, country }) : country;
}

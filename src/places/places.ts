import { readFile } from 'node:fs/promises';
import { messageOf, SetupError } from '../errors.js';

export interface Place {
  /** ISO 3166-1, such as ES. */
  country: string;
  city: string | null;
  /** Null where the database has no coordinates. */
  point: { latitude: number; longitude: number; accuracyKm: number } | null;
}

/** The fields that MaxMind, DB-IP, IPinfo and ip-location-db write, which each nest in their own way. */
interface Entry {
  country?: string | { iso_code?: string };
  country_code?: string;
  city?: string | { names?: { en?: string } };
  location?: { latitude?: number; longitude?: number; accuracy_radius?: number };
  latitude?: number | string;
  longitude?: number | string;
  lat?: string;
  lng?: string;
}

/** Looks an address up in the operator's own file, so that no address leaves the server. */
export type Locate = (address: string | null) => Place | null;

export async function openPlaces(path: string | undefined): Promise<Locate> {
  if (!path) return () => null;
  const { Reader } = await import('mmdb-lib');
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new SetupError(`GEOIP_DATABASE cannot be read: ${messageOf(error)}`);
  });
  try {
    const reader = new Reader(bytes);
    const holds = (address: string): boolean => reader.metadata.ipVersion === 6 || !address.includes(':');
    return (address) => (address && holds(address) ? placeIn(reader.get(address) as Entry | null) : null);
  } catch {
    throw new SetupError(`GEOIP_DATABASE: ${path} is no MMDB file. If it is an archive, unpack it first.`);
  }
}

export function placeIn(entry: Entry | null): Place | null {
  const { country: given, city, location, ...flat } = entry ?? {};
  const country = [flat.country_code, typeof given === 'object' ? given.iso_code : given].find((code) =>
    /^[A-Z]{2}$/.test(code ?? ''),
  );
  if (!country) return null;
  const latitude = parseFloat(String(location?.latitude ?? flat.latitude ?? flat.lat));
  const longitude = parseFloat(String(location?.longitude ?? flat.longitude ?? flat.lng));
  const point = { latitude, longitude, accuracyKm: location?.accuracy_radius ?? 0 };
  return {
    country,
    city: (typeof city === 'object' ? city.names?.en : city) || null,
    point: Number.isFinite(latitude + longitude) ? point : null,
  };
}

import type { Place } from '../../places/places.js';

export type Reason = 'new_device' | 'new_country' | 'fast_travel' | 'recent_failures';

export interface Sighting {
  device: string;
  place: Pick<Place, 'country' | 'point'> | null;
  time: number;
}

export const ALARMING_FAILURES = 5;
/** Faster than an airliner. */
const MAX_KM_PER_HOUR = 1000;
/** A database often puts an address at its provider's nearest large site. */
const VAGUENESS_KM = 300;
const EARTH_RADIUS_KM = 6371;

/** Why a sign-in is unfamiliar, if it is. `earlier` is newest first, and a first sign-in is familiar. */
export function weigh(now: Sighting, earlier: readonly Sighting[], failures: number): Reason[] {
  if (earlier.length === 0) return [];
  const placed = earlier.filter(({ place }) => place !== null);
  const holds: Record<Reason, boolean> = {
    new_device: earlier.every(({ device }) => device !== now.device),
    new_country:
      now.place !== null &&
      placed.length > 0 &&
      placed.every(({ place }) => place?.country !== now.place?.country),
    fast_travel: placed[0] !== undefined && isTooFar(placed[0], now),
    recent_failures: failures >= ALARMING_FAILURES,
  };
  return (Object.keys(holds) as Reason[]).filter((reason) => holds[reason]);
}

function isTooFar(last: Sighting, now: Sighting): boolean {
  const [from, to] = [last.place?.point, now.place?.point];
  if (!from || !to) return false;
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const share =
    haversine(to.latitude - from.latitude) +
    Math.cos(radians(from.latitude)) *
      Math.cos(radians(to.latitude)) *
      haversine(to.longitude - from.longitude);
  const km = 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(share, 1)));
  const hours = Math.abs(now.time - last.time) / 3_600_000;
  return km - from.accuracyKm - to.accuracyKm - VAGUENESS_KM > hours * MAX_KM_PER_HOUR;
}

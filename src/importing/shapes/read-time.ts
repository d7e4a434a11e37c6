const CLOCK =
  /^(.+?)(?:(?:T|,? )(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?([AP]M)? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;
/** As a Unix time, 20240131120000 would be in the year 2611. */
const DIGITS_ONLY = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?)?$/;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** As seconds this is the year 5138, and as milliseconds 1973. */
const MOST_SECONDS = 1e11;
const MAX_LENGTH = 64;

/** A date, with or without a time of day, or a Unix time. With no zone it is UTC. Undefined for 01/02/2024. */
export function readTime(text: string): number | undefined {
  const [, year, month, dayOfMonth, hours = '00', minutes = '00', seconds = '00'] =
    DIGITS_ONLY.exec(text) ?? [];
  if (year) return readTime(`${year}-${month}-${dayOfMonth} ${hours}:${minutes}:${seconds}`);
  if (/^\d{9,13}$/.test(text)) return Number(text) * (Number(text) < MOST_SECONDS ? 1000 : 1);
  if (text.length > MAX_LENGTH) return undefined;
  const [, date = '', shown = '0', rest = ':00', half, zoneHours = '+00', zoneMinutes = '00'] =
    CLOCK.exec(text) ?? [];
  const hour = half ? (Number(shown) % 12) + (/p/i.test(half) ? 12 : 0) : shown;
  const day = readDate(date);
  // Date.parse would take 30 February for a day in March.
  if (!day || new Date(day.map(twoDigits).join('-')).getUTCDate() !== day[2]) return undefined;
  const time = Date.parse(
    `${day.map(twoDigits).join('-')}T${twoDigits(hour)}${rest}${zoneHours}:${zoneMinutes}`,
  );
  return Number.isNaN(time) ? undefined : time;
}

function twoDigits(part: number | string): string {
  return String(part).padStart(2, '0');
}

/** The year, month and day, if their order is beyond doubt. */
function readDate(text: string): number[] | undefined {
  const parts = text.toLowerCase().split(/[-/., ]+/);
  if (parts.length !== 3) return undefined;
  const named = parts.map((part) => MONTHS.indexOf(part.slice(0, 3)) + 1);
  const [first = 0, second = 0, third = 0] = parts.map((part, index) => named[index] || Number(part));
  if (first > 999) return [first, second, third];
  if (third < 1000) return undefined;
  if (named[0] || second > 12) return [third, first, second];
  return named[1] || first > 12 || first === second || text.includes('.')
    ? [third, second, first]
    : undefined;
}

import { csvLine } from '../../../src/importing/files/spreadsheet.js';
import type { AuditEvent } from './model.js';

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
/** What a spreadsheet would turn into a number, a date, a time or a truth value, such as 007, 1-2 or 1e5. */
const CONVERTED = new RegExp(
  String.raw`^(?:true|false|#[a-z/0]+[!?]?|(?![+-])(?=.*\d)(?:[\d\s.,:/%()+\p{Sc}年月日-]|e|[ap]m|${MONTH}(?![a-z]))+)$`,
  'iu',
);
/** An address that is a number where points separate thousands. */
const THOUSANDS = /^\d+(\.\d{3})+$/;

/** `csvLine` does the same to what could be a formula. */
const asText = (words?: string | null, converted = CONVERTED): string =>
  words && converted.test(words) ? `'${words}` : (words ?? '');

const COLUMNS: Record<string, (event: AuditEvent) => string | null | undefined> = {
  time: ({ createdAt }) => createdAt,
  action: ({ action }) => action,
  userName: ({ user }) => asText(user?.name ?? user?.username),
  userEmail: ({ user }) => user?.email,
  actorName: ({ actor }) => asText(actor?.name ?? actor?.username),
  actorEmail: ({ actor }) => actor?.email,
  teamName: ({ team }) => asText(team?.name),
  ipAddress: ({ ipAddress }) => asText(ipAddress, THOUSANDS),
  country: ({ location }) => location?.country,
  details: ({ details }) => details && JSON.stringify(details),
  userId: ({ userId }) => userId,
  actorId: ({ actorId }) => actorId,
  teamId: ({ teamId }) => teamId,
  eventId: ({ id }) => id,
};

/** Without the byte order mark, Excel reads the file in the system's old code page. */
export const csvHead = (separator: string): string => `\uFEFF${csvLine(Object.keys(COLUMNS), separator)}`;

export function csvRows(events: AuditEvent[], separator: string): string {
  const cells = (event: AuditEvent): string[] => Object.values(COLUMNS).map((cell) => cell(event) ?? '');
  return events.map((event) => csvLine(cells(event), separator)).join('');
}

import type { ExportedUser } from './exported-user.js';
import { csvLine } from './files/spreadsheet.js';

export interface ExportFormat {
  start: string;
  line(user: ExportedUser): string;
}

const COLUMNS = [
  'id',
  'formerId',
  'email',
  'emailVerified',
  'username',
  'name',
  'image',
  'role',
  'disabled',
  'passwordHash',
  'twoFactorEnabled',
  'createdAt',
  'lastTeamId',
  'teams',
  'identities',
  'passkeys',
  'secondFactor',
  'language',
] satisfies (keyof ExportedUser)[];

export const EXPORT_FORMATS = new Map<string, ExportFormat>([
  ['jsonl', { start: '', line: (user) => `${JSON.stringify(user)}\n` }],
  // Without the byte-order mark, Excel reads UTF-8 as the local code page.
  [
    'csv',
    { start: `\uFEFF${csvLine(COLUMNS)}`, line: (user) => csvLine(COLUMNS.map((name) => cell(user[name]))) },
  ],
]);

function cell(value: unknown): string {
  if (value === null || value === undefined || (Array.isArray(value) && value.length === 0)) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Where a spreadsheet may start a cell: one that is set to semicolons or tabs cuts inside our quotes. */
const CELL_START = String.raw`(?<=^|[;\t\r\n])`;
/** A long run of padding is taken for a formula unseen, so that no cell is searched again from each tab in it. */
const FORMULA = String.raw`(?=['"\s]{0,31}[=+\-@＝＋－＠]|['"\s]{32})`;
/** How database tools write a missing value. */
const NULL = String.raw`(?:NULL|null|\\N)$`;

const NEEDS_APOSTROPHE = new RegExp(`${CELL_START}${FORMULA}|^(?='*${NULL})`, 'g');
const ADDED_APOSTROPHE = new RegExp(`${CELL_START}'${FORMULA}|^'(?='*${NULL})`, 'g');
const MISSING = new RegExp(`^${NULL}`);

/** A line of CSV in which no cell can be taken for a formula. */
export function csvLine(cells: readonly string[], separator = ','): string {
  const quoted = cells.map(
    (cell) => cell && `"${cell.replace(NEEDS_APOSTROPHE, "'").replaceAll('"', '""')}"`,
  );
  return `${quoted.join(separator)}\r\n`;
}

/** Undoes what `csvLine` does to a cell. */
export function cellValue(cell: string): string {
  if (MISSING.test(cell)) return '';
  return cell.includes("'") ? cell.replace(ADDED_APOSTROPHE, '') : cell;
}

/**
 * A piece of JSON that is the same in every answer, such as `"name":`. It is compared and written several bytes at a
 * time, since JavaScript takes as long over one byte as over eight.
 */
export interface Label {
  readonly text: string;
  /** In bytes, and at least 4. */
  readonly length: number;
  /** The first four bytes and the last four, as little-endian integers. They may overlap. */
  readonly head: number;
  readonly tail: number;
  /** Past eight bytes, all of it in eights, of which the last may overlap. As doubles, UTF-8 is never NaN. */
  readonly eights: readonly number[];
}

export function labelOf(source: string | Buffer): Label {
  const bytes = typeof source === 'string' ? Buffer.from(source) : source;
  const { length } = bytes;
  const eights: number[] = [];
  if (length > 8)
    for (let at = 0; at < length; at += 8) eights.push(bytes.readDoubleLE(Math.min(at, length - 8)));
  return {
    text: source.toString(),
    length,
    head: bytes.readInt32LE(0),
    tail: bytes.readInt32LE(length - 4),
    eights,
  };
}

export function keyLabel(key: string): Label {
  return labelOf(`${JSON.stringify(key)}:`);
}

export const [OPEN, CLOSE, OPEN_LIST, CLOSE_LIST, COMMA] = [0x7b, 0x7d, 0x5b, 0x5d, 0x2c];
export const [DATA, NULL, TRUE, FALSE] = [
  labelOf('{"data":'),
  labelOf('null'),
  labelOf('true'),
  labelOf('false'),
];

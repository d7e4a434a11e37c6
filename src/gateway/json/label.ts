/**
 * A piece of JSON that is the same in every answer, such as `"name":`. It is compared and written four bytes at a
 * time, since JavaScript takes as long over one byte as over four.
 */
export interface Label {
  readonly text: string;
  /** In bytes, and at least 4. */
  readonly length: number;
  /** Little-endian. The last ends where the text does, and so may overlap the one before it. */
  readonly words: readonly number[];
}

export function labelOf(source: string | Buffer): Label {
  const bytes = typeof source === 'string' ? Buffer.from(source) : source;
  const { length } = bytes;
  const words: number[] = [];
  for (let at = 0; at < length; at += 4) words.push(bytes.readInt32LE(Math.min(at, length - 4)));
  return { text: source.toString(), length, words };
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

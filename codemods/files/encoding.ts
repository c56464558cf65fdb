import { isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly mark: Buffer;
  readonly decode: (bytes: Buffer) => string;
  readonly encode: (text: string) => Buffer;
}

function nodeEncoding(name: BufferEncoding, ...mark: number[]): Encoding {
  return {
    mark: Buffer.from(mark),
    decode: (bytes) => bytes.toString(name),
    encode: (text) => Buffer.from(text, name),
  };
}

const UTF16_BIG_ENDIAN: Encoding = {
  mark: Buffer.from([0xfe, 0xff]),
  decode: (bytes) =>
    Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};
const MARKED = [
  nodeEncoding('utf8', 0xef, 0xbb, 0xbf),
  nodeEncoding('utf16le', 0xff, 0xfe),
  UTF16_BIG_ENDIAN,
];
const UTF8 = nodeEncoding('utf8');
// Edits only add ASCII, so a character for each byte carries any code page through without knowing which.
const LEGACY = nodeEncoding('latin1');

export function detectEncoding(bytes: Buffer): Encoding {
  const marked = MARKED.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length)));
  return marked ?? (isUtf8(bytes) ? UTF8 : LEGACY);
}

/** The text without its byte order mark. */
export function decode(bytes: Buffer, encoding = detectEncoding(bytes)): string {
  return encoding.decode(bytes.subarray(encoding.mark.length));
}

export function encode(text: string, encoding: Encoding): Buffer {
  return Buffer.concat([encoding.mark, encoding.encode(text)]);
}

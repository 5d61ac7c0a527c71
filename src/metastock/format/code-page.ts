import { decoderNamed, decodeWith } from '../../common/decoders';
import { TickerlensError } from '../../common/errors';

const DEFAULT_ENCODING = 'windows-1252';

const BLANK = 0x20;
const FIRST_HIGH_BYTE = 0x80;
const REPLACEMENT = '\ufffd';
const DOUBLE_BYTE_ENCODINGS = ['shift_jis', 'gbk', 'gb18030', 'big5', 'euc-kr', 'euc-jp'];

/** The encoding of a folder's symbols and names, which the folder itself does not record. */
export class CodePage {
  readonly name: string;
  readonly #decoder: TextDecoder;
  #bytesByCharacter?: Map<string, number[]>;

  /** Takes a standard label such as `windows-1256`, or a Windows number such as `1256` or `cp1256`. */
  constructor(label: string = DEFAULT_ENCODING) {
    this.#decoder = decoderFor(label);
    this.name = this.#decoder.encoding;
  }

  /** Reads a fixed-width field: up to the first NUL, without trailing blanks. */
  read(bytes: Uint8Array, start: number, width: number): string {
    let end = start;
    let isAscii = true;
    for (; end < start + width && bytes[end] !== 0; end++) isAscii &&= bytes[end] < FIRST_HIGH_BYTE;
    while (end > start && bytes[end - 1] === BLANK) end--;
    const text = bytes.subarray(start, end);
    return isAscii ? String.fromCharCode.apply(null, text as unknown as number[]) : decodeWith(this.#decoder, text);
  }

  /** Fills a fixed-width field with as many whole characters as fit. */
  write(bytes: Uint8Array, start: number, width: number, text: string, padding: number): void {
    bytes.fill(padding, start, start + width);
    let used = 0;
    for (const character of text) {
      const encoded = this.#encode(character) ?? ['?'.charCodeAt(0)];
      if (used + encoded.length > width) break;
      bytes.set(encoded, start + used);
      used += encoded.length;
    }
  }

  byteLength(text: string): number {
    return [...text].reduce((total, character) => total + (this.#encode(character)?.length ?? 1), 0);
  }

  /** The first character of `text` that this code page lacks. */
  findMissing(text: string): string | undefined {
    return [...text].find((character) => !this.#encode(character));
  }

  #encode(character: string): number[] | undefined {
    const code = character.charCodeAt(0);
    if (code < FIRST_HIGH_BYTE) return [code];
    if (this.name === 'utf-8') return [...new TextEncoder().encode(character)];
    return (this.#bytesByCharacter ??= this.#invertDecoder()).get(character);
  }

  /** The platform encodes only UTF-8, so the table comes from decoding every byte and pair. */
  #invertDecoder(): Map<string, number[]> {
    const table = new Map<string, number[]>();
    const learn = (bytes: number[]): boolean => {
      const text = decodeWith(this.#decoder, Uint8Array.from(bytes));
      const isCharacter = text.length === 1 && text !== REPLACEMENT;
      if (isCharacter && !table.has(text)) table.set(text, bytes);
      return isCharacter;
    };
    for (let lead = FIRST_HIGH_BYTE; lead <= 0xff; lead++) {
      if (learn([lead]) || !DOUBLE_BYTE_ENCODINGS.includes(this.name)) continue;
      for (let trail = 0x40; trail < 0xff; trail++) learn([lead, trail]);
    }
    return table;
  }
}

function decoderFor(label: string): TextDecoder {
  const decoder = decoderNamed(label);
  if (decoder && !/^(utf-16|iso-2022)/.test(decoder.encoding)) return decoder;
  throw new TickerlensError(
    'usage',
    `"${label}" is not a code page for MetaStock names. Try one such as windows-1252, windows-1256 or shift_jis.`,
  );
}

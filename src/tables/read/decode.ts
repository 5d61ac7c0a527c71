import { decoderNamed, decodeWith } from '../../common/decoders';
import { TickerlensError } from '../../common/errors';
import { describeSize, MAX_TEXT_BYTES } from './limits';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** Nothing said which code page the file is in, so its letters outside ASCII may be wrong. */
  readonly isGuess: boolean;
}

const DEFAULT_CODE_PAGE = 'windows-1252';
const SNIFFED_BYTES = 512;

/** One character of UTF-8, with each byte read as a character. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

/**
 * Turns a file into text. Unicode shows by itself, through a byte-order mark, the zeros of UTF-16 or being valid UTF-8.
 * Anything else is read in `encoding`, which defaults to Windows-1252.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  refuseFileOver(MAX_TEXT_BYTES, bytes.length);
  const named = encoding === undefined ? undefined : encodingNamed(encoding);
  const wide = utf16Of(bytes);
  if (wide) return { text: decodeAs(wide, bytes), encoding: wide, isGuess: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8', isGuess: false };
  } catch {
    if (named) return { text: decodeAs(named, bytes), encoding: named, isGuess: false };
    return {
      text: decodeMixed(bytes) ?? decodeAs(DEFAULT_CODE_PAGE, bytes),
      encoding: DEFAULT_CODE_PAGE,
      isGuess: true,
    };
  }
}

export function refuseFileOver(limit: number, size: number): void {
  if (size > limit) throw new TickerlensError('limit', `One file may hold ${describeSize(limit)} at most. Split it.`);
}

function encodingNamed(name: string): string {
  const decoder = decoderNamed(name);
  if (decoder) return decoder.encoding;
  throw new TickerlensError('usage', `There is no encoding "${name}". Try windows-1251, gbk or shift_jis.`);
}

export const decodeAs = (encoding: string, bytes: Uint8Array): string => decodeWith(new TextDecoder(encoding), bytes);

export function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, position) => (zeros[position % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= start.length / 3 || Math.min(...zeros) > start.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Reads UTF-8 in which another editor has left single bytes of Windows-1252. Undefined for any other text. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length && strays.length <= sequences + SNIFFED_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    UTF8_SEQUENCE.lastIndex = 0;
    if (UTF8_SEQUENCE.test(String.fromCharCode(...bytes.subarray(at, at + 4)))) {
      sequences++;
      at += UTF8_SEQUENCE.lastIndex - 1;
    } else if (bytes[at - 1] >= 0x80 || bytes[at + 1] >= 0x80) return undefined;
    else strays.push(at);
  }
  if (strays.length > sequences) return undefined;
  const utf8 = new TextDecoder();
  const pieces = [...strays, bytes.length].map(
    (stray, index) =>
      utf8.decode(bytes.subarray(index === 0 ? 0 : strays[index - 1] + 1, stray)) +
      decodeAs(DEFAULT_CODE_PAGE, bytes.subarray(stray, stray + 1)),
  );
  return pieces.join('');
}

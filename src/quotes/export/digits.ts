// Writes numbers as ASCII straight into a buffer, four characters to a store. A store may spill up to three bytes past
// the end of a number; the next field overwrites them. Each function gives the position after what it wrote.
import { EXACT_CENTS_BELOW, EXACT_INTEGERS_UP_TO, plainDecimal, shortestDecimal } from '../../common/float32';

/** A float in full: a sign, "0.", up to 37 zeros and nine digits. */
export const LONGEST_NUMBER = 52;

const ZERO = 0x30;
const MINUS = 0x2d;
const MOST_PLACES = 8;
const PLACES_SCALE = 1e8;

/** The four digits of 0 to 9999, first digit in the lowest byte. */
export const FOUR_DIGITS = new Int32Array(10_000);
const DIGIT_COUNT = new Uint8Array(10_000);
for (let value = 0; value < 10_000; value++) {
  const digits =
    (value / 1000) | 0 | ((((value / 100) | 0) % 10) << 8) | ((((value / 10) | 0) % 10) << 16) | ((value % 10) << 24);
  FOUR_DIGITS[value] = digits | (ZERO * 0x01010101);
  DIGIT_COUNT[value] = value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : 4;
}

/** The length of ".25", ".5" and "" for 25, 50 and 0 hundredths. */
const CENTS_LENGTH = Uint8Array.from({ length: 100 }, (_, cents) => (cents === 0 ? 0 : cents % 10 === 0 ? 2 : 3));

export const twoDigits = (value: number): number => FOUR_DIGITS[value] >>> 16;

function writeUpTo9999(view: DataView, at: number, value: number): number {
  const count = DIGIT_COUNT[value];
  view.setInt32(at, FOUR_DIGITS[value] >> (32 - 8 * count), true);
  return at + count;
}

/** For 0 to 99,999,999. */
function writeWhole(view: DataView, at: number, value: number): number {
  if (value < 10_000) return writeUpTo9999(view, at, value);
  const high = (value / 10_000) | 0;
  const end = writeUpTo9999(view, at, high);
  view.setInt32(end, FOUR_DIGITS[value - high * 10_000], true);
  return end + 4;
}

/** Writes the shortest decimal of a float, quickest for one of up to two decimals. `mark` is the decimal mark's code. */
export function writePrice(view: DataView, at: number, float: number, mark: number): number {
  const cents = (float * 100 + 0.5) | 0;
  if (!(float >= 0 && float < EXACT_CENTS_BELOW && Math.fround(cents / 100) === float))
    return writeAnyFloat(view, at, float, mark);
  const whole = (cents / 100) | 0;
  const fraction = cents - whole * 100;
  const end = writeWhole(view, at, whole);
  view.setInt32(end, mark | (twoDigits(fraction) << 8), true);
  return end + CENTS_LENGTH[fraction];
}

/** The same, quickest for a whole number. */
export function writeCount(view: DataView, at: number, float: number, mark: number): number {
  const whole = float | 0;
  return whole === float && whole >= 0 && whole <= EXACT_INTEGERS_UP_TO
    ? writeWhole(view, at, whole)
    : writeAnyFloat(view, at, float, mark);
}

function writeAnyFloat(view: DataView, at: number, float: number, mark: number): number {
  if (float < 0) {
    view.setUint8(at, MINUS);
    return writePrice(view, at + 1, -float, mark);
  }
  const decimal = shortestDecimal(float);
  const scaled = Math.floor(decimal * PLACES_SCALE + 0.5);
  if (!(decimal <= EXACT_INTEGERS_UP_TO && scaled / PLACES_SCALE === decimal)) {
    return writeAscii(view, at, plainDecimal(decimal).replace('.', String.fromCharCode(mark)));
  }
  const whole = decimal | 0;
  const fraction = (scaled - whole * PLACES_SCALE) | 0;
  const markAt = writeWhole(view, at, whole);
  if (fraction === 0) return markAt;
  view.setUint8(markAt, mark);
  view.setInt32(markAt + 1, FOUR_DIGITS[(fraction / 10_000) | 0], true);
  view.setInt32(markAt + 5, FOUR_DIGITS[fraction % 10_000], true);
  let end = markAt + 1 + MOST_PLACES;
  while (view.getUint8(end - 1) === ZERO) end--;
  return end;
}

export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

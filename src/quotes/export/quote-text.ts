import { formatDate, type DateFormat } from '../../calendar/date-format';
import { formatTime } from '../../calendar/time';
import type { Bars } from '../../metastock/bars';
import type { Bytes } from '../../storage/directory';
import type { TextStyle } from '../../tables/write/table';
import { FOUR_DIGITS, LONGEST_NUMBER, twoDigits, writeAscii, writeCount, writePrice } from './digits';

/** A line without its lead: a date, a time and six values, each with room for its separator. */
const LONGEST_LINE_BODY = 8 * (LONGEST_NUMBER + 1);
const BUFFER_SIZE = 1 << 20;
const LAST_DATE = 9999_12_31;
const COLON = 0x3a;

export interface LineStyle extends TextStyle {
  /** HH:MM:SS and nothing for a day; or else HHMMSS, and zeros for a day. */
  readonly colonsInTime: boolean;
  readonly lineEnd: '\n' | '\r\n';
}

/** Turns bars into lines of text, as bytes, with no string made on the way. */
export class QuoteTextEncoder {
  readonly #style: LineStyle;
  readonly #bytes = new Uint8Array(BUFFER_SIZE);
  readonly #view = new DataView(this.#bytes.buffer);
  #length = 0;

  constructor(style: LineStyle) {
    this.#style = style;
  }

  /** Gives the buffer whenever it is full. `lead` starts each line, and ends with a separator. */
  *encode(lead: string, bars: Bars): Generator<Bytes> {
    const template = new LineTemplate(lead, this.#style.dateFormat);
    const longestLine = template.length + LONGEST_LINE_BODY;
    for (let row = 0; row < bars.length;) {
      const end = Math.min(bars.length, row + Math.floor((BUFFER_SIZE - this.#length) / longestLine));
      if (end === row) yield this.take();
      this.#length = writeLines(this.#view, this.#length, template, bars, row, end, this.#style);
      row = end;
    }
  }

  /** The lines so far. They are overwritten when encoding goes on. */
  take(): Bytes {
    const lines = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return lines;
  }
}

/** The start of every line of one security, up to the end of the date, whose digits are filled in for each. */
class LineTemplate {
  readonly words: Int32Array;
  readonly length: number;
  readonly dateAt: number;
  readonly yearAt: number;
  readonly monthAt: number;
  readonly dayAt: number;

  constructor(lead: string, format: DateFormat) {
    const bytes = new TextEncoder().encode(lead + format);
    this.length = bytes.length;
    this.words = new Int32Array(Math.ceil(bytes.length / 4));
    new Uint8Array(this.words.buffer).set(bytes);
    this.dateAt = bytes.length - format.length;
    this.yearAt = this.dateAt + format.indexOf('YYYY');
    this.monthAt = this.dateAt + format.indexOf('MM');
    this.dayAt = this.dateAt + format.indexOf('DD');
  }
}

function writeLines(
  view: DataView,
  start: number,
  template: LineTemplate,
  bars: Bars,
  from: number,
  to: number,
  style: LineStyle,
): number {
  const { date, time, open, high, low, close, volume, openInterest } = bars;
  const { colonsInTime } = style;
  const separator = style.separator.charCodeAt(0);
  const mark = style.decimalMark.charCodeAt(0);
  const lineEnd = style.lineEnd.charCodeAt(0) | (style.lineEnd.charCodeAt(1) << 8);
  const lineEndLength = style.lineEnd.length;
  let at = start;
  for (let row = from; row < to; row++) {
    at = writeLeadAndDate(view, at, template, date[row], style.dateFormat);
    view.setUint8(at++, separator);
    if (time !== undefined || !colonsInTime) at = writeTime(view, at, time === undefined ? 0 : time[row], colonsInTime);
    view.setUint8(at++, separator);
    if (open !== undefined) at = writePrice(view, at, open[row], mark);
    view.setUint8(at++, separator);
    if (high !== undefined) at = writePrice(view, at, high[row], mark);
    view.setUint8(at++, separator);
    if (low !== undefined) at = writePrice(view, at, low[row], mark);
    view.setUint8(at++, separator);
    at = writePrice(view, at, close[row], mark);
    view.setUint8(at++, separator);
    if (volume !== undefined) at = writeCount(view, at, volume[row], mark);
    view.setUint8(at++, separator);
    if (openInterest !== undefined) at = writeCount(view, at, openInterest[row], mark);
    view.setUint16(at, lineEnd, true);
    at += lineEndLength;
  }
  return at;
}

function writeLeadAndDate(
  view: DataView,
  at: number,
  template: LineTemplate,
  date: number,
  format: DateFormat,
): number {
  const { words } = template;
  for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word], true);
  // A damaged file can hold any number for a date.
  if (date < 0 || date > LAST_DATE) return writeAscii(view, at + template.dateAt, formatDate(date, format));
  const year = (date / 10_000) | 0;
  const monthAndDay = FOUR_DIGITS[date - year * 10_000];
  view.setInt32(at + template.yearAt, FOUR_DIGITS[year], true);
  view.setUint16(at + template.monthAt, monthAndDay, true);
  view.setUint16(at + template.dayAt, monthAndDay >>> 16, true);
  return at + template.length;
}

function writeTime(view: DataView, at: number, time: number, colons: boolean): number {
  if (time < 0 || time > 99_99_99) return writeAscii(view, at, colons ? formatTime(time) : String(time));
  const hour = (time / 10_000) | 0;
  const minuteAndSecond = FOUR_DIGITS[time - hour * 10_000];
  const step = colons ? 3 : 2;
  view.setInt32(at, twoDigits(hour) | (COLON << 16), true);
  view.setInt32(at + step, (minuteAndSecond & 0xffff) | (COLON << 16), true);
  view.setUint16(at + 2 * step, minuteAndSecond >>> 16, true);
  return at + 2 * step + 2;
}

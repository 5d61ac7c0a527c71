// MetaStock files made by hand, without the writer under test, so that they can be as odd as real ones.

export interface RawSecurity {
  number: number;
  symbol: string;
  name?: string;
  period?: string;
  interval?: number;
  fields?: number;
  mask?: number;
  first?: number;
  last?: number;
}

/** By the format's arithmetic, not by moving bits. */
export function mbf(value: number) {
  if (value === 0) return 0;
  const size = Math.abs(Math.fround(value));
  const power = Math.floor(Math.log2(size));
  return (power + 129) * 2 ** 24 + (value < 0 ? 2 ** 23 : 0) + (size / 2 ** power - 1) * 2 ** 23;
}

const short = (date: number) => date - 19000000;
const withDefaults = (security: RawSecurity) => ({
  ...{ name: security.symbol, period: 'D', interval: 0, fields: 7, mask: 0x7f, first: 20240101, last: 20240103 },
  ...security,
});

/** Each row starts with its date as YYYYMMDD. */
export function dataFile(rows: number[][], { width = rows[0].length, count = rows.length + 1 } = {}) {
  const file = Buffer.alloc(4 * width * (rows.length + 1));
  file.writeUInt16LE(count, 2);
  rows
    .flatMap(([date, ...values]) => [short(date), ...values])
    .forEach((value, at) => file.writeUInt32LE(mbf(value), 4 * (width + at)));
  return file;
}

/** Seven-field rows with these dates, whose closes are 11, 12, 13... */
export const rowsOn = (...dates: number[]) =>
  dates.map((date, row) => [date, 10 + row, 12 + row, 9 + row, 11 + row, 100, 0]);

export const threeBars = () => dataFile(rowsOn(20240101, 20240102, 20240103));

function index(size: number, securities: RawSecurity[], fill) {
  const file = Buffer.alloc(size * (securities.length + 1));
  securities.forEach((security, position) => fill(file.subarray(size * (position + 1)), withDefaults(security)));
  return file;
}

function withCounts(file: Buffer, securities: RawSecurity[]) {
  file.writeUInt16LE(securities.length, 0);
  file.writeUInt16LE(Math.max(0, ...securities.map(({ number }) => number)), 2);
  return file;
}

export function master(securities: RawSecurity[]) {
  const file = index(53, securities, (record, { number, symbol, name, period, interval, fields, first, last }) => {
    record.set([number, 101, 0, 4 * fields, fields]);
    record.write(name.padEnd(16), 7, 16, 'latin1');
    record.writeUInt32LE(mbf(short(first)), 25);
    record.writeUInt32LE(mbf(short(last)), 29);
    record.write(period, 33);
    record.writeUInt16LE(interval, 34);
    record.write(symbol.padEnd(16), 36, 'latin1');
  });
  return withCounts(file, securities);
}

export function emaster(securities: RawSecurity[]) {
  const file = index(
    192,
    securities,
    (record, { number, symbol, name, period, interval, fields, mask, first, last }) => {
      record.set([0x36, 0x36, number, 0, 0, 0, fields, mask, 0, 0x20]);
      record.write(symbol, 11, 'latin1');
      record.write(name, 32, 16, 'latin1');
      record.write(period, 60);
      record.writeUInt16LE(interval, 62);
      record.writeFloatLE(short(first), 64);
      record.writeFloatLE(short(last), 72);
      record.writeInt32LE(first, 126);
      if (name.length > 16) record.write(name, 139, 'latin1');
    },
  );
  return withCounts(file, securities);
}

export function xmaster(securities: RawSecurity[]) {
  const file = index(150, securities, (record, { number, symbol, name, period, interval, mask, first, last }) => {
    record[0] = 1;
    record.write(symbol, 1, 'latin1');
    record.write(name, 16, 'latin1');
    record.write(period, 62);
    record.writeUInt16LE(interval, 63);
    record.writeUInt16LE(number, 65);
    record[70] = mask;
    for (const [date, at] of [
      [first, 104],
      [first, 108],
      [last, 116],
    ])
      record.writeInt32LE(date, at);
  });
  file.set([0x5d, 0xfe, 0x58, 0x4d]);
  file.writeUInt32LE(securities.length, 10);
  file.writeUInt32LE(securities.length, 14);
  file.writeUInt32LE(Math.max(...securities.map(({ number }) => number)) + 1, 18);
  return file;
}

export const LOW = [
  { number: 1, symbol: 'AAA', name: 'Alpha Industries Limited' },
  { number: 2, symbol: 'BBB', name: 'Beta' },
];
export const HIGH = [
  { number: 256, symbol: 'XXX', name: 'Xi' },
  { number: 300, symbol: 'YYY', name: 'Upsilon' },
];

/** A sound folder of four securities with three bars each. A change to undefined removes that file. */
export function soundFiles(changes: Record<string, Uint8Array | undefined> = {}) {
  const data = Object.fromEntries(['F1.DAT', 'F2.DAT', 'F256.MWD', 'F300.MWD'].map((name) => [name, threeBars()]));
  const files = { MASTER: master(LOW), EMASTER: emaster(LOW), XMASTER: xmaster(HIGH), ...data, ...changes };
  return Object.fromEntries(
    Object.entries(files)
      .filter(([, bytes]) => bytes)
      .map(([name, bytes]) => [name, new Uint8Array(bytes)]),
  );
}

export function patched(bytes: Uint8Array, at: number, ...values: number[]) {
  const copy = Buffer.from(bytes);
  copy.set(values, at);
  return copy;
}

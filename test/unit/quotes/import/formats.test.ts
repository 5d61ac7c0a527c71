import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/universal';
import { hasPublicData, publicData } from '../../../support/public-data';
import { imported, previewOf } from './support';
import { seeded } from '../../../support/mutations';

const QUOTES = [
  { date: 20240112, open: 1010.5, high: 1020.25, low: 1001.5, close: 1015.75, volume: 1234567 },
  { date: 20240113, open: 1015.75, high: 1030.5, low: 1011.25, close: 1022.5, volume: 2000 },
];
const A = '1010.5,1020.25,1001.5,1015.75,1234567';
const B = '1015.75,1030.5,1011.25,1022.5,2000';
const PLAIN = `Date,Open,High,Low,Close,Volume\n2024-01-12,${A}\n2024-01-13,${B}\n`;

const workbook = async (sheets) => new Uint8Array(await (await writeXlsx(sheets).toBlob()).arrayBuffer());
const sheetOf = (sheet) => ({
  sheet,
  data: [
    ['Date', 'Open', 'High', 'Low', 'Close', 'Volume'],
    ...QUOTES.map(({ date, ...values }) => [
      { value: new Date(Date.UTC(2024, 0, date % 100)), type: Date, format: 'dd/mm/yyyy' },
      ...Object.values(values),
    ]),
  ],
});

describe('the same two bars', () => {
  test.each([
    [
      'MetaStock ASCII',
      'x.txt',
      `<TICKER>,<PER>,<DTYYYYMMDD>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>\nACME,D,20240112,000000,${A}\nACME,D,20240113,000000,${B}`,
    ],
    [
      'a zero time and no period',
      'x.txt',
      `<TICKER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>\nACME,240112,0,${A}\nACME,240113,0,${B}`,
    ],
    ['no header', 'x.prn', `ACME,20240112,${A}\nACME,20240113,${B}`],
    ['no header, with period', 'x.prn', `ACME,D,01/12/2024,${A}\nACME,D,01/13/2024,${B}`],
    ['no header, no symbol, blanks', 'acme.txt', `20240112,${A}\n20240113,${B}`.replaceAll(',', '  ')],
    [
      'Yahoo',
      'ACME (1).csv',
      'Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-11,null,null,null,null,null,null\n2024-01-12,1010.5,1020.25,1001.5,1015.75,9,1234567\n2024-01-13,1015.75,1030.5,1011.25,1022.5,9,2000',
    ],
    [
      'Nasdaq',
      'HistoricalData_ACME.csv',
      'Date,Close/Last,Volume,Open,High,Low\n01/13/2024,$1022.5,2000,$1015.75,$1030.5,$1011.25\n01/12/2024,"$1,015.75",1234567,$1010.5,$1020.25,$1001.5',
    ],
    ['Yahoo without its header', 'ACME.csv', PLAIN.replace(/.*\n/, '').replace(/,\d+$/gm, ',990.25$&')],
    ['Alpha Vantage', 'daily_ACME.csv', `timestamp,open,high,low,close,volume\n2024-01-13,${B}\n2024-01-12,${A}`],
    ['Stooq in Polish', 'acme_d.csv', PLAIN.replace(/.*/, 'Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen')],
    ['stamps at the close', 'ACME.csv', PLAIN.replace(/-1\d/g, '$& 16:00:00-05:00')],
    [
      'a German spreadsheet',
      'ACME.csv',
      'Kurse\n\nDATUM;ERÖFFNUNG;HOCH;TIEF;SCHLUSS;VOLUMEN\n12.01.2024;1.010,5 €;1.020,25;1.001,5;1.015,75;1.234.567\n;;;;;\n13.01.2024;1.015,75;1.030,5;1.011,25;1.022,5;2.000',
    ],
    ['thousands commas without quotes', 'ACME.csv', PLAIN.replace(/,1(0\d\d\.)/g, ',1,$1')],
    ['UTF-16 with tabs', 'ACME.txt', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['files joined end to end', 'ACME.csv', PLAIN + PLAIN],
    [
      'a zip with notes',
      'all.zip',
      zipSync({ 'ACME.csv': strToU8(PLAIN), 'README.txt': strToU8('Prices of ACME, daily.\nEnjoy!') }),
    ],
    ['gzip', 'ACME.csv.gz', gzipSync(strToU8(PLAIN))],
    [
      'a zip in a zip',
      'all.zip',
      zipSync({ 'in.zip': zipSync({ 'us/ACME.csv': strToU8(PLAIN) }), '.DS_Store': Uint8Array.of(1) }),
    ],
  ])('from %s', async (_, name, contents) => {
    const { securities, preview } = await imported({ [name]: contents });
    expect(securities).toMatchObject([{ symbol: 'ACME', period: 'D', quotes: QUOTES }]);
    expect(preview.rejected).toEqual([]);
  });

  test('from under the three header rows that yfinance writes', async () => {
    const text = PLAIN.replace('Date', 'Price').replace('\n', '\nTicker,ACME,ACME,ACME,ACME,ACME\nDate,,,,,\n');
    expect((await imported({ 'ACME.csv': text })).securities).toMatchObject([{ quotes: QUOTES }]);
  });

  test('from a workbook, whose sheets may name the symbols', async () => {
    const one = await imported({ 'ACME.xlsx': await workbook([sheetOf('Sheet1')]) });
    expect(one.securities).toMatchObject([{ symbol: 'ACME', quotes: QUOTES }]);
    const two = await imported({ 'prices.xlsx': await workbook([sheetOf('ACME'), sheetOf('BOLT')]) });
    expect(two.securities).toMatchObject([{ symbol: 'ACME' }, { symbol: 'BOLT', quotes: QUOTES }]);
  });
});

describe('bhavcopies', () => {
  const NSE =
    'SYMBOL,SERIES,OPEN,HIGH,LOW,CLOSE,LAST,PREVCLOSE,TOTTRDQTY,TIMESTAMP,\nACME,EQ,2,4,1,3,9,9,50,23-MAR-2021,\nACME,N1,7,7,7,7,7,7,5,23-MAR-2021,\n';
  const symbolsOf = async (options) =>
    (await previewOf({ 'cm.csv': NSE }, options)).securities.map(({ symbol }) => symbol);

  test("take NSE's series EQ, and keep a company's bonds apart from its shares", async () => {
    expect((await imported({ 'cm.csv': NSE })).securities).toMatchObject([
      { quotes: [{ date: 20210323, close: 3, volume: 50 }] },
    ]);
    expect(await symbolsOf({ series: ['all'] })).toEqual(['ACME', 'ACME-N1']);
  });

  test("take BSE's date from the name, and follow a scrip code into the new layout", async () => {
    const old = 'SC_CODE,SC_NAME,OPEN,HIGH,LOW,CLOSE,PREVCLOSE,NO_OF_SHRS\n500001,ACME LTD  ,2,4,1,3,9,50\n';
    const udiff =
      'TradDt,Src,FinInstrmId,TckrSymb,SctySrs,OpnPric,HghPric,LwPric,ClsPric,PrvsClsgPric,TtlTradgVol\n2024-07-08,BSE,500001,ACME,A,3,5,2,4,3,60\n';
    const { portfolio } = await imported({ 'EQ060521.CSV': old });
    const { securities } = await imported({ 'new.csv': udiff }, {}, portfolio);
    expect(securities).toMatchObject([{ symbol: '500001', quotes: [{ date: 20210506 }, { date: 20240708 }] }]);
    expect(portfolio.get('500001').name).toBe('ACME LTD');
  });
});

describe('a file that cannot be read says why', () => {
  test.each([
    ['ACME.csv', 'Date,Close\n01/02/2024,1\n01/03/2024,2', { kind: 'ambiguous', option: 'dateOrder' }],
    ['ACME.csv', 'Date;Close\n2024-01-02;1,234', { kind: 'ambiguous', option: 'decimalMark' }],
    ['HistoricalData_1700000000.csv', PLAIN, { kind: 'ambiguous', option: 'symbol' }],
    ['today.csv', 'Symbol,Close\nACME,1', { kind: 'ambiguous', option: 'date' }],
    ['ACME.csv', 'When,Worth\n2024-01-02,1', { kind: 'ambiguous', option: 'columns' }],
    ['ACME.csv', '', { kind: 'empty' }],
    ['ACME.csv', 'Date,Close\n', { kind: 'empty' }],
    [
      'ACME.csv',
      '<html><body>Sign in</body></html>',
      { kind: 'unreadable', message: expect.stringContaining('web page') },
    ],
    [
      'ACME.xls',
      Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0),
      { kind: 'unreadable', message: expect.stringContaining('.xlsx') },
    ],
    [
      'a.zip',
      zipSync({ 'b.zip': zipSync({ 'c.zip': zipSync({ 'd.zip': zipSync({}) }) }) }),
      { message: expect.stringContaining('nested') },
    ],
  ])('%s %#', async (name, contents, problem) => {
    const { files, securities } = await previewOf({ [name]: contents });
    expect(files[0].problem).toMatchObject(problem);
    expect(securities).toEqual([]);
  });
});

test('a damaged file gives a result or a named problem', async () => {
  const originals = [
    strToU8(PLAIN),
    zipSync({ 'ACME.csv': strToU8(PLAIN) }),
    gzipSync(strToU8(PLAIN)),
    await workbook([sheetOf('A')]),
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 9, 10, 32, 34, 44, 45, 46, 57, 101, 255)), {
    maxLength: 6,
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...originals),
    edits,
    fc.nat(30),
    async (original, changes, cut) => {
      const bytes = original.slice(0, cut > 20 ? -cut : undefined);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const { files, added } = await previewOf({ 'ACME.csv': bytes });
      expect(added).toBeLessThanOrEqual(files.reduce((rows, file) => rows + file.rows, 0));
      for (const { problem } of files) if (problem) expect(problem.message).toMatch(/\.$/);
    },
  );
  await fc.assert(property, seeded(7, 300));
});

test.skipIf(!hasPublicData).each(
  [
    ['alphavantage-daily_IBM.csv', 'IBM', 'D', 1070],
    ['ascii-bossa-PKNORLEN.mst', 'PKNORLEN', 'D', 1713],
    ['ascii-colombo-intraday.txt', 'ASCO.N0000', 'I', 1638],
    ['ascii-finam-EURUSD.txt', 'EURUSD', 'D', 86],
    ['ascii-finam-SBER.txt', 'SBER', 'D', 50],
    ['ascii-headerless-FW20M11.prn', 'FW20M11', 'I', 9],
    ['ascii-shanghai-20140122.txt', '999999', 'D', 911],
    ['ascii-spaces-sber.txt', 'SBER', 'I', 55, { symbol: 'SBER', dateOrder: 'ymd' }],
    ['ascii-stooq-abnb.us.txt', 'ABNB.US', 'D', 977],
    ['bse-old-EQ060521.CSV', '500002', 'D', 3379],
    ['nse-old-23MAR2021.csv', '20MICRONS', 'D', 1550],
    ['nse-udiff-20250829.csv', '20MICRONS', 'D', 775],
    ['stooq-5min-aapl.us.txt', 'AAPL.US', 'I', 1014],
    ['stooq-aapl_us_d.csv', 'AAPL.US', 'D', 1195],
    ['stooq-eurusd_d.csv', 'EURUSD', 'D', 1515],
    ['tiingo-GOOGL.csv', 'GOOGL', 'D', 2],
  ].map(([name, symbol, period, added, options]) => ({ name, symbol, period, added, options })),
)('reads the public file $name', async ({ name, symbol, period, added, options }) => {
  const preview = await previewOf({ [name]: readFileSync(publicData('quotes-text', name)) }, options);
  expect(preview).toMatchObject({ added, rejectedCount: 0 });
  expect(preview.securities[0]).toMatchObject({ symbol, period });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileOfBytes } from '../../../../src/storage/files';
import { eachPiece, readFirstPiece } from '../../../../src/tables/read/pieces';
import { RowReader } from '../../../../src/tables/read/rows';
import { previewOf } from '../../quotes/import/support';

async function rowsOf(bytes, pieceBytes, encoding = undefined) {
  const first = await readFirstPiece(fileOfBytes(bytes), encoding, pieceBytes);
  const reader = new RowReader(first.text, { separators: ',' });
  const rows = [];
  const pieces = eachPiece(first, reader);
  while (!(await pieces.next()).done) while (reader.next()) rows.push([reader.line, ...reader.cells()]);
  return rows;
}

const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf-16be': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'windows-1252': (text) => Buffer.from(text.replace(/[^\0-\xff]/g, 'é'), 'latin1'),
};

test.each(Object.keys(ENCODERS))('pieces of %s give the rows and line numbers of the whole', async (encoding) => {
  // In UTF-16, the last three hold the bytes of line ends.
  const unit = fc.constantFrom(
    'a',
    '12',
    ',',
    ',',
    '"',
    '""',
    ',"x\ny",',
    ' ',
    '\n',
    '\r\n',
    '\r',
    'é',
    '上',
    '不',
    'ਊ',
  );
  const property = fc.asyncProperty(fc.string({ unit, size: 'medium' }), fc.nat(10), async (text, size) => {
    const bytes = ENCODERS[encoding](text);
    expect(await rowsOf(bytes, 4 + 2 * size)).toEqual(await rowsOf(bytes, 1000));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a code page that was needed once holds for later pieces, even if they could be UTF-8', async () => {
  const bytes = Uint8Array.of(0xd6, 0xd0, 10, 0xc2, 0xa1, 10);
  expect(await rowsOf(bytes, 4, 'gbk')).toEqual([
    [1, '中'],
    [2, '隆'],
  ]);
});

test('an import finds the decimal mark, the code page and a cut-off row past the first piece', async () => {
  const rows = Array.from({ length: 900 }, (_, row) => `S${row};2024-01-02;7;${'x'.repeat(10_000)}\n`);
  const text = `symbol;date;close;note\n${rows.join('')}É;2024-01-02;1,5;x\nB;2024-01-02;1`;
  const { files, added, rejected } = await previewOf({ 'big.csv': Buffer.from(text, 'latin1') });
  expect(added).toBe(901);
  expect(files[0].guessedEncoding).toBe('windows-1252');
  expect(rejected).toEqual([{ file: 'big.csv', line: 903, reason: 'the file ends in the middle of this row' }]);
});

// Written as a stream, because the xlsx packages hold every cell as an object: see test/bench/export.bench.ts.
import type { FileSink } from '../../storage/directory';
import { ZipWriter } from '../../storage/zip-writer';
import type { TableColumn, TableOptions, TableWriter } from './table';
import { rowXml, SHEET_END, sheetPath, sheetStart, workbookParts } from './xlsx-parts';

/** What a spreadsheet holds. Longer tables go on in another sheet. */
const ROWS_IN_SHEET = 1_048_576;
const CHARACTERS_IN_CHUNK = 1 << 18;

export async function createWriter(
  columns: readonly TableColumn[],
  sink: FileSink,
  options: TableOptions,
): Promise<TableWriter> {
  const zip = new ZipWriter(sink);
  const encode = (xml: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(xml);
  let sheetCount = 1;
  let sheet = zip.createSink(sheetPath(sheetCount));
  let unwritten = sheetStart(columns);
  let rowCount = 1;

  async function flush(): Promise<void> {
    await sheet.write(encode(unwritten));
    unwritten = '';
  }

  async function endSheet(): Promise<void> {
    unwritten += SHEET_END;
    await flush();
    await sheet.close();
  }

  return {
    async write(rows) {
      for (const row of rows) {
        if (rowCount === ROWS_IN_SHEET) {
          await endSheet();
          [sheet, unwritten, rowCount] = [zip.createSink(sheetPath(++sheetCount)), sheetStart(columns), 1];
        }
        unwritten += rowXml(columns, row, ++rowCount);
        if (unwritten.length >= CHARACTERS_IN_CHUNK) await flush();
      }
    },
    async finish() {
      await endSheet();
      for (const [path, xml] of workbookParts(columns, options.sheetName ?? 'Sheet', sheetCount))
        await zip.write(path, encode(xml));
      await zip.finish();
    },
  };
}

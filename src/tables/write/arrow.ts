// An Arrow IPC file is a magic word, a schema message, any number of batch messages, an end mark and a footer. Flechette
// writes whole tables, so each batch is cut out of a stream of its own.
import {
  bool,
  columnFromArray,
  dateDay,
  float64,
  tableFromColumns,
  tableToIPC,
  timeMillisecond,
  utf8,
  type DataType,
} from '@uwdata/flechette';
import type { Bytes, FileSink } from '../../storage/directory';
import { concatBytes } from '../../storage/files';
import { footerOf, type Block } from './arrow-footer';
import type { Cell, ColumnType, Row, TableColumn, TableWriter } from './table';
import { distinctNames, typedColumns } from './typed-columns';

/** Each message starts with a marker and its length. The end mark is a message of length zero. */
const MESSAGE_PREFIX_SIZE = 8;
const MESSAGE_LENGTH_AT = 4;
const PADDED_MAGIC_SIZE = 8;
const MILLISECONDS_IN_DAY = 86_400_000;

const TYPES: Record<ColumnType, () => DataType> = {
  text: utf8,
  number: float64,
  boolean: bool,
  date: dateDay,
  time: timeMillisecond,
};

export async function createWriter(columns: readonly TableColumn[], sink: FileSink): Promise<TableWriter> {
  const names = distinctNames(columns);

  function encode(rows: readonly Row[], format: 'stream' | 'file'): Bytes {
    const arrowColumns = typedColumns(columns, rows).map((cells, index) => {
      const { type } = columns[index];
      return [names[index], columnFromArray(type === 'date' ? cells.map(toTimestamp) : cells, TYPES[type]())] as const;
    });
    return tableToIPC(tableFromColumns(arrowColumns as Parameters<typeof tableFromColumns>[0]), {
      format,
    }) as Bytes;
  }

  const model = encode([columns.map(() => null)], 'file');
  const schemaSize = headerSizeOf(model.subarray(PADDED_MAGIC_SIZE));
  const blocks: Block[] = [];
  let start = PADDED_MAGIC_SIZE + schemaSize;
  await sink.write(model.slice(0, start));
  return {
    async write(rows) {
      if (rows.length === 0) return;
      const batch = encode(rows, 'stream').subarray(schemaSize, -MESSAGE_PREFIX_SIZE);
      const headerSize = headerSizeOf(batch);
      blocks.push({ start, headerSize, bodySize: batch.length - headerSize });
      start += batch.length;
      await sink.write(batch);
    },
    finish: () =>
      sink.write(concatBytes([encode([], 'stream').subarray(-MESSAGE_PREFIX_SIZE), footerOf(model, blocks)])),
  };
}

function headerSizeOf(message: Bytes): number {
  return MESSAGE_PREFIX_SIZE + new DataView(message.buffer, message.byteOffset).getInt32(MESSAGE_LENGTH_AT, true);
}

function toTimestamp(dayNumber: Cell): number | null {
  return typeof dayNumber === 'number' ? dayNumber * MILLISECONDS_IN_DAY : null;
}

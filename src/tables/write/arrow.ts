// An Arrow IPC stream is a schema message, any number of batch messages, and an end mark. Flechette writes whole streams,
// so each batch is cut out of a stream of its own.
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
import type { Cell, ColumnType, Row, TableColumn, TableWriter } from './table';
import { distinctNames, typedColumns } from './typed-columns';

/** Each message starts with a marker and its length. The end mark is a message of length zero. */
const MESSAGE_PREFIX_SIZE = 8;
const MESSAGE_LENGTH_AT = 4;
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

  function streamOf(rows: readonly Row[]): Bytes {
    const arrowColumns = typedColumns(columns, rows).map((cells, index) => {
      const { type } = columns[index];
      return [names[index], columnFromArray(type === 'date' ? cells.map(toTimestamp) : cells, TYPES[type]())] as const;
    });
    return tableToIPC(tableFromColumns(arrowColumns as Parameters<typeof tableFromColumns>[0]), {
      format: 'stream',
    }) as Bytes;
  }

  const empty = streamOf([]);
  const schemaSize =
    MESSAGE_PREFIX_SIZE + new DataView(empty.buffer, empty.byteOffset).getInt32(MESSAGE_LENGTH_AT, true);
  await sink.write(empty.subarray(0, schemaSize));
  return {
    write: (rows) => sink.write(streamOf(rows).subarray(schemaSize, -MESSAGE_PREFIX_SIZE)),
    finish: () => sink.write(empty.subarray(-MESSAGE_PREFIX_SIZE)),
  };
}

function toTimestamp(dayNumber: Cell): number | null {
  return typeof dayNumber === 'number' ? dayNumber * MILLISECONDS_IN_DAY : null;
}

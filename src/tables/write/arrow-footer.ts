// An Arrow file ends with a footer, the footer's length and the magic word. The footer is a FlatBuffers table, one of whose
// fields points to the list of batches. Pointers there only lead forward, so a new list can be put after a finished footer.
import type { Bytes } from '../../storage/directory';

const TAIL = { size: 10, footerLength: 0 };
const BATCHES_FIELD = 3;
const BLOCK = { size: 24, start: 0, headerSize: 8, bodySize: 16 };
/** The list's count takes four bytes, and its blocks start on a multiple of eight. */
const ALIGNMENT = 8;
const COUNT_SIZE = 4;

/** Where one batch lies in the file. */
export interface Block {
  readonly start: number;
  readonly headerSize: number;
  readonly bodySize: number;
}

/** The end of a file that has these batches. `model` is a whole file with the same columns, and at least one batch. */
export function footerOf(model: Bytes, blocks: readonly Block[]): Bytes {
  const tail = model.subarray(-TAIL.size);
  const modelLength = new DataView(tail.buffer, tail.byteOffset).getInt32(TAIL.footerLength, true);
  const firstBlock = Math.ceil((modelLength + COUNT_SIZE) / ALIGNMENT) * ALIGNMENT;
  const length = firstBlock + blocks.length * BLOCK.size;
  const footer = new Uint8Array(length + TAIL.size);
  const view = new DataView(footer.buffer);
  footer.set(model.subarray(-TAIL.size - modelLength, -TAIL.size));

  const pointer = placeOfField(view, BATCHES_FIELD);
  view.setUint32(pointer, firstBlock - COUNT_SIZE - pointer, true);
  view.setUint32(firstBlock - COUNT_SIZE, blocks.length, true);
  blocks.forEach(({ start, headerSize, bodySize }, index) => {
    const at = firstBlock + index * BLOCK.size;
    view.setBigInt64(at + BLOCK.start, BigInt(start), true);
    view.setInt32(at + BLOCK.headerSize, headerSize, true);
    view.setBigInt64(at + BLOCK.bodySize, BigInt(bodySize), true);
  });
  footer.set(tail, length);
  view.setInt32(length + TAIL.footerLength, length, true);
  return footer;
}

/** A table starts with the distance back to its directory, which has two sizes and then each field's place. */
function placeOfField(view: DataView, field: number): number {
  const table = view.getUint32(0, true);
  const directory = table - view.getInt32(table, true);
  return table + view.getUint16(directory + 2 * (2 + field), true);
}

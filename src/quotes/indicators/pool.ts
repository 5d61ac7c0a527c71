const POOL_LENGTH = 32_768;
const LONGEST_POOLED = 4096;

let pool = new ArrayBuffer(0);
let used = POOL_LENGTH;

/**
 * A column of zeros. Short ones share a buffer, because a buffer of its own costs more than working out an indicator
 * for one day. No part of a buffer is handed out twice.
 */
export function newColumn(length: number): Float64Array {
  if (length > LONGEST_POOLED) return new Float64Array(length);
  if (used + length >= POOL_LENGTH) [pool, used] = [new ArrayBuffer(POOL_LENGTH * Float64Array.BYTES_PER_ELEMENT), 0];
  used += length;
  return new Float64Array(pool, (used - length) * Float64Array.BYTES_PER_ELEMENT, length);
}

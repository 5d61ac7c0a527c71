// A buffer of its own costs more than working out an indicator for one day, so short-lived columns share one.
const POOL_LENGTH = 32_768;

const pool = new Float64Array(POOL_LENGTH);
/** Outside `withPooledColumns` the pool counts as full. */
let used = POOL_LENGTH;

/** A column of zeros. */
export function newColumn(length: number): Float64Array {
  if (used + length >= POOL_LENGTH) return new Float64Array(length);
  used += length;
  return pool.subarray(used - length, used).fill(0);
}

/** The columns that `work` makes last only until it returns, so it must copy what it gives back. */
export function withPooledColumns<Result>(work: () => Result): Result {
  const before = used;
  if (before === POOL_LENGTH) used = 0;
  try {
    return work();
  } finally {
    used = before;
  }
}

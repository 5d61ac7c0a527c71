import { TickerlensError } from '../../common/errors';
import { MAX_COLLECTION_SIZE, MAX_STRING_LENGTH } from '../limits';

export function limitError(what: string, limit: number, unit: string): TickerlensError {
  return new TickerlensError('limit', `${what} the limit of ${limit.toLocaleString('en-US')} ${unit}.`);
}

export function stackError(depth: number): TickerlensError {
  const calls = depth.toLocaleString('en-US');
  return new TickerlensError('limit', `Recursion reached the limit of the stack after ${calls} nested calls.`);
}

/** Call it before making a collection of `size` elements. */
export function checkSize(size: number): void {
  if (size > MAX_COLLECTION_SIZE) throw limitError('A collection would pass', MAX_COLLECTION_SIZE, 'elements');
}

/** Call it before making a string of `length` characters. */
export function checkLength(length: number): void {
  if (length > MAX_STRING_LENGTH) throw limitError('A string would pass', MAX_STRING_LENGTH, 'characters');
}

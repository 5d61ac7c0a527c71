import { shortestDecimal } from '../../common/float32';
import {
  core,
  Instance,
  isDefaultInstance,
  isNA,
  type Session,
  type Value,
  VDate,
  VFloat,
  VInteger,
  VString,
} from '../../vision';
import type { Cell } from './result';

/** A cell while the report is worked out, when a date must still be told from a number. */
export type Datum = Cell | VDate;

/** An object that is no plain value is what it prints. A default instance stands for nothing, so it is NA. */
export function datumOf(session: Session, value: Value): Datum {
  const inner = core(value);
  if (typeof inner === 'number' || typeof inner === 'boolean' || inner instanceof VDate) return inner;
  if (inner instanceof VString) return inner.text;
  if (inner instanceof VInteger) return inner.value;
  if (inner instanceof VFloat) return shortestDecimal(inner.value);
  if (isNA(inner) || (inner instanceof Instance && isDefaultInstance(inner))) return null;
  return session.output.capture(() => session.send(value, 'print')).trim();
}

const sortValue = (datum: NonNullable<Datum>): number | string =>
  datum instanceof VDate ? datum.date : typeof datum === 'string' ? datum : Number(datum);

/** NA comes last in both directions, where Vision's own sorts put it first. Numbers come before text. */
export function compareData(first: Datum, second: Datum, descending = false): number {
  if (first === null || second === null) return Number(first === null) - Number(second === null);
  const left = sortValue(first);
  const right = sortValue(second);
  if (typeof left !== typeof right) return typeof left === 'number' ? -1 : 1;
  if (left === right) return 0;
  return left < right === descending ? 1 : -1;
}

import { NA, type Value, VFloat, VInteger } from './values';

const NO_NUMBERS = new Float64Array(0);

/**
 * One property of all the listed instances of a class, by row. Doubles lie side by side, where a pass over a long list
 * finds them in the processor's cache and the garbage collector has nothing to trace.
 */
export class PropertyColumn {
  /** The value of each number of any class, and NaN for all else. Rows past its end hold no number. */
  numbers = NO_NUMBERS;
  /** Whether it has ever held anything but numbers and NA. */
  isMixed = false;
  /** Each value that is neither a Double nor NA. */
  private readonly objects: Value[] = [];

  get(row: number): Value {
    const { objects, numbers } = this;
    const object = row < objects.length ? objects[row] : NA;
    if (object !== NA || row >= numbers.length) return object;
    return Number.isNaN(numbers[row]) ? NA : numbers[row];
  }

  set(row: number, value: Value): void {
    const isDouble = typeof value === 'number';
    const number = isDouble ? value : value instanceof VInteger || value instanceof VFloat ? value.value : NaN;
    if (!Number.isNaN(number)) this.makeRoomFor(row);
    else if (value !== NA) this.isMixed = true;
    if (row < this.numbers.length) this.numbers[row] = number;
    this.setObject(row, isDouble ? NA : value);
  }

  private setObject(row: number, object: Value): void {
    const { objects } = this;
    if (object === NA && row >= objects.length) return;
    // A gap would turn the array into a hash table.
    while (objects.length < row) objects.push(NA);
    objects[row] = object;
  }

  private makeRoomFor(row: number): void {
    if (row < this.numbers.length) return;
    const grown = new Float64Array(2 * row + 8).fill(NaN, this.numbers.length);
    grown.set(this.numbers);
    this.numbers = grown;
  }
}

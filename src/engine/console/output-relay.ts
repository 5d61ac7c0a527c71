import { limitError } from '../../vision/runtime/errors';
import { MAX_CONSOLE_CHARACTERS } from './limits';

const INTERVAL_MS = 60;
/** Little enough for the page to take in within a frame or two. */
const PIECE_LENGTH = 128_000;

/** Passes output on to the page in a few pieces a second, not in a message for each line. */
export class OutputRelay {
  readonly #deliver: (text: string) => unknown;
  #pending = '';
  #length = 0;
  #lastDelivery = -Infinity;
  #delivered: unknown;

  constructor(deliver: (text: string) => unknown) {
    this.#deliver = deliver;
  }

  write(text: string): void {
    this.#length += text.length;
    if (this.#length > MAX_CONSOLE_CHARACTERS)
      throw limitError('Output to the Console passed', MAX_CONSOLE_CHARACTERS, 'characters');
    this.#pending += text;
    this.poll();
  }

  /** Delivers what has waited long enough. */
  poll(): void {
    if (this.#pending.length >= PIECE_LENGTH || performance.now() - this.#lastDelivery >= INTERVAL_MS) this.#flush();
  }

  /** Settles once the page has everything. */
  async finish(closingText: string): Promise<void> {
    this.#pending += closingText;
    this.#flush();
    await this.#delivered;
  }

  #flush(): void {
    for (let start = 0; start < this.#pending.length; start += PIECE_LENGTH) {
      this.#delivered = this.#deliver(this.#pending.slice(start, start + PIECE_LENGTH));
      this.#lastDelivery = performance.now();
    }
    this.#pending = '';
  }
}

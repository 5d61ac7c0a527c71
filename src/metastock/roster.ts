import type { Period } from './bars';
import type { Security } from './security';

/** A symbol may repeat in a folder, once for each period and interval. */
export interface Timing {
  readonly period?: Period;
  readonly interval?: number;
}

/** The securities of a portfolio, by file number and by symbol. */
export class Roster {
  readonly #byNumber = new Map<number, Security>();
  #bySymbol?: Map<string, Security[]>;
  #inOrder?: readonly Security[];

  get all(): readonly Security[] {
    return (this.#inOrder ??= [...this.#byNumber.values()].sort((a, b) => a.fileNumber - b.fileNumber));
  }

  get size(): number {
    return this.#byNumber.size;
  }

  withNumber(fileNumber: number): Security | undefined {
    return this.#byNumber.get(fileNumber);
  }

  /** Those that match in any letter case: exact spellings first, and among them daily ones first. */
  withSymbol(symbol: string, { period, interval }: Timing = {}): Security[] {
    if (!this.#bySymbol) {
      this.#bySymbol = new Map();
      for (const security of this.all) this.#index(security);
    }
    const rank = (security: Security): number =>
      (security.symbol === symbol ? 0 : 2) + (security.period === 'D' ? 0 : 1);
    return (this.#bySymbol.get(symbol.toUpperCase()) ?? [])
      .filter((security) => security.period === (period ?? security.period))
      .filter((security) => security.period !== 'I' || security.interval === (interval ?? security.interval))
      .sort((a, b) => rank(a) - rank(b));
  }

  add(security: Security): void {
    this.#byNumber.set(security.fileNumber, security);
    this.#inOrder = undefined;
    this.#index(security);
  }

  remove(security: Security): void {
    this.#byNumber.delete(security.fileNumber);
    this.#inOrder = undefined;
    const namesakes = this.#bySymbol?.get(security.symbol.toUpperCase());
    namesakes?.splice(namesakes.indexOf(security), 1);
  }

  #index(security: Security): void {
    const key = security.symbol.toUpperCase();
    this.#bySymbol?.set(key, [...(this.#bySymbol.get(key) ?? []), security]);
  }
}

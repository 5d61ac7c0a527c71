import type { Instance } from '../../vision';
import { type FedPrices, mergeDates } from './fed-prices';
import type { PriceField, PriceHistory } from './history';

/** A folder's bars, with fed prices on the days for which it has none. */
export class MergedHistory implements PriceHistory {
  readonly length: number;
  readonly date: Int32Array;
  readonly #bars: PriceHistory;
  readonly #fed: FedPrices;
  readonly #fedRevision: number;
  /** The row of the bars, or the bitwise complement of the row of the fed prices. */
  readonly #rows: Int32Array;

  constructor(bars: PriceHistory, fed: FedPrices) {
    const lastBar = bars.date[bars.length - 1] ?? 0;
    const fedDates = fed.date.filter((date, row) => date > lastBar || !fed.isExpiry(row));
    this.date = mergeDates(bars.date, fedDates);
    this.length = this.date.length;
    this.#bars = bars;
    this.#fed = fed;
    this.#fedRevision = fed.revision;
    let barRow = 0;
    let fedRow = 0;
    this.#rows = this.date.map((date) => {
      while (fed.date[fedRow] < date) fedRow++;
      return bars.date[barRow] === date ? barRow++ : ~fedRow;
    });
  }

  isCurrent(fed: FedPrices): boolean {
    return fed === this.#fed && fed.revision === this.#fedRevision;
  }

  value(field: PriceField, position: number): number {
    const row = this.#rows[position];
    return row < 0 ? this.#fed.value(field, ~row) : this.#bars.value(field, row);
  }

  adjustmentDate(position: number): number {
    const row = this.#rows[position];
    return row < 0 ? this.#fed.adjustmentDate(~row) : this.#bars.adjustmentDate(row);
  }

  currency(position: number): Instance | undefined {
    const row = this.#rows[position];
    return row < 0 ? this.#fed.currency(~row) : undefined;
  }

  isExpiry(position: number): boolean {
    const row = this.#rows[position];
    return row < 0 && this.#fed.isExpiry(~row);
  }
}

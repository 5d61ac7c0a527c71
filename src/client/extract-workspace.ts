import { TickerlensError } from '../common/errors';
import type { ExtractRequest } from '../reports/extracts/request';
import { asType, type Cell, type CellType } from './cells';
import type { CallOptions } from './connection';

/** `expression@date@currency@path`, whose later parts are optional, alone or with the type that its cells must have. */
export type ExtractItem = string | { readonly item: string; readonly type?: CellType };

/** Ids, dates and names travel as data. Only items and `entityExpression` are Vision code. */
export interface ExtractSettings {
  /** Rows, then columns, from E(ntity), I(tem) and T(ime). EI by default. */
  readonly orientation?: 'EI' | 'IE' | 'ET' | 'TE' | 'IT' | 'TI';
  /** The name of an entity class. Security by default. */
  readonly entityType?: string;
  /** The one entity of IT and TI, and the receiver of `entityExpression`. */
  readonly entity?: string;
  /** An unknown id gives empty cells. */
  readonly entities?: readonly string[];
  /** A Vision expression that gives the entities, in place of `entities`. */
  readonly entityExpression?: string;
  /** ET and TE use the first. */
  readonly items?: readonly ExtractItem[];
  /** The date of EI and IE, from which offsets in `dates` count. Today by default. */
  readonly date?: string | number;
  readonly dates?: readonly (string | number)[];
  readonly currency?: string;
  readonly rowLabels?: boolean;
  readonly columnLabels?: boolean;
  /** The label of the third dimension, in the corner. */
  readonly scalarLabel?: boolean;
}

type Send = (request: ExtractRequest, options: CallOptions) => Promise<Cell[][]>;

/** The settings of an extract, which can be changed and run again. `Connection.extract` makes one. */
export class ExtractWorkspace {
  readonly #send: Send;
  #settings: ExtractSettings;

  /** @internal */
  constructor(send: Send, settings: ExtractSettings) {
    this.#send = send;
    this.#settings = settings;
  }

  get settings(): ExtractSettings {
    return this.#settings;
  }

  /** Changes the given settings. Setting `entities` clears `entityExpression`. */
  set(changes: ExtractSettings): this {
    this.#settings = { ...this.#settings, ...(changes.entities && { entityExpression: undefined }), ...changes };
    return this;
  }

  addEntity(id: string): this {
    return this.set({ entities: [...(this.#settings.entities ?? []), id] });
  }

  addItem(item: string, type?: CellType): this {
    return this.set({ items: [...(this.#settings.items ?? []), { item, type }] });
  }

  addDate(date: string | number): this {
    return this.set({ dates: [...(this.#settings.dates ?? []), date] });
  }

  /** A workspace with the same settings, which changes apart from this one. */
  clone(): ExtractWorkspace {
    return new ExtractWorkspace(this.#send, this.#settings);
  }

  /** The rows of the table, labels included. */
  async run(options: CallOptions = {}): Promise<Cell[][]> {
    const { orientation = 'EI', entityType = 'Security', ...settings } = this.#settings;
    const items = (settings.items ?? []).map((item) => (typeof item === 'string' ? { item } : item));
    if (items.length === 0) throw new TickerlensError('usage', 'An extract needs an item.');
    const rows = await this.#send(
      { ...settings, orientation, entityType, items: items.map(({ item }) => item) },
      options,
    );
    const top = settings.columnLabels || settings.scalarLabel ? 1 : 0;
    const left = settings.rowLabels || settings.scalarLabel ? 1 : 0;
    const typeAt = (row: number, column: number): CellType | undefined =>
      row < 0 || column < 0 ? undefined : items[[row, column][orientation.indexOf('I')] ?? 0].type;
    return rows.map((cells, row) => cells.map((cell, column) => asType(cell, typeAt(row - top, column - left))));
  }
}

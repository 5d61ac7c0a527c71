import type { Frame } from './frame';
import { rose, type ColourToken, type Layer, type PriceLayer, type SeriesLayer, type Values } from './scene';

const BODY_SHARE = 0.72;
const WIDEST_BODY = 25;
const VOLUME_OPACITY = 0.35;
const HISTOGRAM_OPACITY = 0.6;

interface Surface {
  readonly context: CanvasRenderingContext2D;
  /** In device pixels, as is everything here. */
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly colour: (token: ColourToken) => string;
}

/** The rows from `start` to `end`, both included, that share the pixel column `x`. */
type ColumnVisitor = (x: number, start: number, end: number) => void;

/** Paints a pane. Bars that share a pixel column are merged first, so the canvas's work depends only on its width. */
export class Painter {
  readonly #surface: Surface;
  readonly #frame: Frame;
  readonly #spacing: number;
  readonly #hairline: number;
  readonly #bodyWidth: number;

  constructor(surface: Surface, frame: Frame) {
    this.#surface = surface;
    this.#frame = frame;
    const { from, to } = frame.options.view;
    this.#spacing = surface.width / (to - from);
    this.#hairline = Math.max(1, Math.floor(surface.pixelRatio));
    // A body overhangs its wick by the same whole number of pixels on each side.
    const body = Math.min(this.#spacing * BODY_SHARE, WIDEST_BODY * surface.pixelRatio);
    const overhang = Math.round((body - this.#hairline) / 2 - 0.1);
    this.#bodyWidth = this.#hairline + 2 * Math.max(0, overhang);
  }

  paint(): void {
    const { context, width, height } = this.#surface;
    const { layers, guides } = this.#frame.pane;
    context.save();
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    for (const guide of guides) this.#paintGuide(guide);
    for (const layer of layers) {
      if (!('values' in layer)) this.#paintPrices(layer);
      else if (layer.kind === 'line') this.#paintLine(layer);
      else this.#paintHistogram(layer);
    }
    context.restore();
  }

  #paintGuide(value: number): void {
    const { context, width, height, colour } = this.#surface;
    const y = Math.round(height * (1 - this.#frame.axis.shareOf(value)));
    const dash = 4 * this.#hairline;
    context.fillStyle = colour('--border-strong');
    for (let x = 0; x < width; x += 2 * dash) context.fillRect(x, y, dash, this.#hairline);
  }

  #paintPrices(layer: PriceLayer): void {
    const y = this.#heights(layer);
    const arm = (this.#bodyWidth + this.#hairline) / 2;
    const armShift = (arm - this.#hairline) / 2;
    this.#forEachTrend(
      (start, end) => rose(layer, start, end),
      (x, start, end) => {
        this.#fill(x, this.#hairline, y(greatest(layer.high, start, end)), y(least(layer.low, start, end)));
        const [open, close] = [y(layer.open[start]), y(layer.close[end])];
        if (layer.kind === 'candles') return this.#fill(x, this.#bodyWidth, open, close);
        this.#fill(x - armShift, arm, open, open);
        this.#fill(x + armShift, arm, close, close);
      },
    );
  }

  #paintHistogram(layer: SeriesLayer): void {
    const { values, prices } = layer;
    const y = this.#heights(layer);
    this.#surface.context.globalAlpha = prices ? VOLUME_OPACITY : HISTOGRAM_OPACITY;
    this.#forEachTrend(
      (start, end) => (prices ? rose(prices, start, end) : values[end] >= 0),
      (x, start, end) => {
        const [top, bottom] = [Math.max(0, greatest(values, start, end)), Math.min(0, least(values, start, end))];
        if (top > bottom) this.#fill(x, this.#bodyWidth, y(top), y(bottom));
      },
    );
    this.#surface.context.globalAlpha = 1;
  }

  #paintLine(layer: SeriesLayer): void {
    const { context, colour, pixelRatio } = this.#surface;
    const { values } = layer;
    const y = this.#heights(layer);
    if (this.#spacing < 1) {
      // Stroking a line this jagged is slow, and upright strips look the same.
      context.fillStyle = colour(layer.colour);
      return this.#forEachColumn((x, start, end) => {
        const joined = Math.max(0, start - 1);
        this.#fill(x, this.#hairline, y(greatest(values, joined, end)), y(least(values, joined, end)));
      });
    }
    context.beginPath();
    this.#forEachColumn((_x, row) => {
      if (!Number.isFinite(values[row])) return;
      // The step back makes a dot of a value that stands alone.
      if (!Number.isFinite(values[row - 1])) context.moveTo(this.#xOf(row) - pixelRatio, y(values[row]));
      context.lineTo(this.#xOf(row), y(values[row]));
    });
    context.strokeStyle = colour(layer.colour);
    context.lineWidth = 1.5 * pixelRatio;
    context.lineJoin = 'round';
    context.stroke();
  }

  #heights(layer: Layer): (value: number) => number {
    const shareOf = this.#frame.placer(layer);
    return (value) => this.#surface.height * (1 - shareOf(value));
  }

  #xOf(row: number): number {
    return (row - this.#frame.options.view.from) * this.#spacing;
  }

  /** Includes a row beyond each edge, so that lines reach it. */
  #forEachColumn(visit: ColumnVisitor): void {
    const { rows, options } = this.#frame;
    const last = Math.min(options.length - 1, rows.last + 1);
    for (let start = Math.max(0, rows.first - 1); start <= last;) {
      const x = Math.floor(this.#xOf(start));
      const nextColumnRow = Math.ceil(options.view.from + (x + 1) / this.#spacing);
      const end = Math.max(start, Math.min(last, nextColumnRow - 1));
      visit(x, start, end);
      start = end + 1;
    }
  }

  /** Rising columns, then falling ones, since changing the colour costs more than a rectangle. */
  #forEachTrend(isRising: (start: number, end: number) => boolean, visit: ColumnVisitor): void {
    for (const rising of [true, false]) {
      this.#surface.context.fillStyle = this.#surface.colour(rising ? '--chart-up' : '--chart-down');
      this.#forEachColumn((x, start, end) => isRising(start, end) === rising && visit(x, start, end));
    }
  }

  /** A crisp rectangle centred on a column. The canvas ignores one with a missing height. */
  #fill(x: number, width: number, y1: number, y2: number): void {
    const top = Math.round(Math.min(y1, y2));
    const height = Math.max(this.#hairline, Math.round(Math.max(y1, y2)) - top);
    this.#surface.context.fillRect(x - (width - this.#hairline) / 2, top, width, height);
  }
}

function greatest(values: Values, start: number, end: number): number {
  let most = -Infinity;
  for (let row = start; row <= end; row++) if (values[row] > most) most = values[row];
  return most;
}

function least(values: Values, start: number, end: number): number {
  let fewest = Infinity;
  for (let row = start; row <= end; row++) if (values[row] < fewest) fewest = values[row];
  return fewest;
}

import { SPARKLINE_POINTS } from '../../../reports/writer/result';

const SVG = 'http://www.w3.org/2000/svg';
const HEIGHT = 18;

function svgElement(name: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  return element;
}

/** A row's line, as wide as its cell: green if it ends at least where it began, else red. */
export function sparkline(all: Float32Array, row: number): SVGElement {
  const points = [...all.subarray(row * SPARKLINE_POINTS, (row + 1) * SPARKLINE_POINTS)];
  const known = points.filter((point) => !Number.isNaN(point));
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const heightOf = (point: number): number =>
    high > low ? ((high - point) / (high - low)) * (HEIGHT - 2) + 1 : HEIGHT / 2;
  const path = points.map((point, at) =>
    Number.isNaN(point) ? '' : `${Number.isNaN(points[at - 1] ?? NaN) ? 'M' : 'L'}${at} ${heightOf(point).toFixed(1)}`,
  );
  const isFalling = known[known.length - 1] < known[0];
  const picture = svgElement('svg', {
    viewBox: `0 0 ${SPARKLINE_POINTS - 1} ${HEIGHT}`,
    preserveAspectRatio: 'none',
    width: '100%',
    height: String(HEIGHT),
    role: 'img',
    'aria-label': known.length < 2 ? 'No trend' : isFalling ? 'Falling' : 'Rising',
    style: `vertical-align: middle; fill: none; stroke-width: 1.25; stroke: var(${isFalling ? '--chart-down' : '--chart-up'})`,
  });
  picture.append(
    svgElement('path', { d: path.join(''), 'vector-effect': 'non-scaling-stroke', 'stroke-linejoin': 'round' }),
  );
  return picture;
}

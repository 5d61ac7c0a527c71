import { TickerlensError } from '../common/errors';
import { RowReader } from '../tables/read/rows';
import { cleanSymbol } from './import/owners';

/** From one spelling of symbols to another. A `*` on both sides stands for any text: `*` to `*.AX`, or `*.US` to `*`. */
export type SymbolMap = Readonly<Record<string, string>>;

/** Makes the function that renames a symbol, or gives undefined. Case is ignored; exact entries come before patterns. */
export function symbolMapper(map: SymbolMap): (symbol: string) => string | undefined {
  const entries = Object.entries(map).map(([from, to]) => [from.toUpperCase(), to] as const);
  const exact = new Map(entries);
  const patterns = entries.flatMap(([from, to]) =>
    from.includes('*') && to.includes('*') ? { ends: from.split('*'), to } : [],
  );
  return (symbol) => {
    const upper = symbol.toUpperCase();
    if (exact.has(upper)) return exact.get(upper);
    const match = patterns.find(
      ({ ends: [start, end] }) => upper.length > (start + end).length && upper.startsWith(start) && upper.endsWith(end),
    );
    return match?.to.replace('*', () => symbol.slice(match.ends[0].length, symbol.length - match.ends[1].length));
  };
}

/** A row of a spreadsheet may have quotes, and further columns. */
function sidesOf(line: string): string[] {
  // Yahoo has symbols such as EURUSD=X, so an equals sign is the last resort.
  const gap = /->|[\t,;|]/.exec(line) ?? / =/.exec(line) ?? /=/.exec(line);
  if (!gap) return [line];
  if (!/^[\t,;|]$/.test(gap[0])) return [line.slice(0, gap.index), line.slice(gap.index + gap[0].length)];
  const row = new RowReader(line, { separators: gap[0] });
  return row.next() ? row.cells() : [];
}

/** Adds entries written `FROM=TO`, `FROM,TO` or `FROM -> TO` to a map. One with nothing on its right is taken out. */
export function parseSymbolMap(lines: readonly string[], base: SymbolMap = {}): SymbolMap {
  const entries = new Map(Object.entries(base).map(([from, to]) => [from.toUpperCase(), to]));
  for (const line of lines.filter((text) => /[^\s,;|"]/.test(text))) {
    const [left, right] = sidesOf(line.trim()).map(cleanSymbol);
    if (!left || right === undefined) {
      throw new TickerlensError('usage', `Write each entry of a symbol map as FROM=TO, not "${line.trim()}".`);
    }
    const [from, to] = [left.toUpperCase(), right];
    if (to === '') entries.delete(from);
    else entries.set(from, to);
  }
  return Object.fromEntries(entries);
}

export function formatSymbolMap(map: SymbolMap): string {
  return Object.entries(map)
    .map(([from, to]) => `${from} = ${to}`)
    .join('\n');
}

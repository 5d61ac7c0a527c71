import { looksLikeDate, type DateOrder } from '../../tables/read/dates';
import { MAX_VALUE_LENGTH } from '../../tables/read/limits';
import { headerKey } from '../../tables/read/table';
import type { ColumnRole } from './types';

/** The header names of each role, as `headerKey` gives them. Where a file has several, the earliest here is used. */
const HEADER_NAMES: Record<Exclude<ColumnRole, 'skip'>, string> = {
  symbol: 'ticker symbol tckrsymb tickersymbol sym code stock asxcode instrument security scrip contract simbolo',
  code: 'sccode fininstrmid',
  name: 'name scname fininstrmnm securityname companyname company description desc',
  series: 'sctysrs series',
  period: 'per period periodicity',
  date:
    'date dtyyyymmdd dtyymmdd dtmmddyy dtddmmyy dtmmddyyyy dtddmmyyyy yyyymmdd yymmdd traddt tradedate tradingdate ' +
    'date1 datetime timestamp pricedate day dt datum data fecha',
  time: 'time hhmmss hhmm timehhmmss zeit uhrzeit czas heure hora ora',
  open: 'open opnpric openprice opening o first otwarcie eroffnung erster ouverture apertura abertura adjopen',
  high: 'high hghpric highprice h hi max najwyzszy hoch plushaut haut maximo massimo maxima adjhigh',
  low: 'low lwpric lowprice l lo min najnizszy tief plusbas bas minimo minima adjlow',
  close:
    'close clspric closeprice closelast closing closingprice c zamkniecie schluss schlusskurs cloture cierre ' +
    'chiusura fechamento settle last lastprice ltp price nav zuletzt kurs dernier ultimo adjclose adjustedclose',
  volume:
    'volume vol tottrdqty ttltradgvol ttltrdqnty noofshrs noofshares totaltradedquantity sharestraded v wolumen ' +
    'volumen stuecke stucke volumi adjvolume',
  openInterest: 'openint openinterest oi opnintrst lop',
};

export const COLUMN_ROLES = [...Object.keys(HEADER_NAMES), 'skip'] as ColumnRole[];

const KNOWN_NAMES = new Map(
  Object.entries(HEADER_NAMES).flatMap(([role, names]) =>
    names.split(' ').map((name, rank) => [name, { role: role as ColumnRole, rank }] as const),
  ),
);

/** Only in NSE's files does a column called Series mean the class of a security. */
const PREVIOUS_CLOSE = /^(prevclose|prvsclsgpric)$/;

function recognise(name: string): { role: ColumnRole; rank: number } | undefined {
  if (name.length > MAX_VALUE_LENGTH) return undefined;
  const bare = name
    .replace(/^\d\. /, '')
    .replace(/[([][^()[\]]*[)\]]$/, '')
    .replace(/^[\w^]+\.(?=[A-Z][a-z]+$)/, '');
  return KNOWN_NAMES.get(headerKey(name)) ?? KNOWN_NAMES.get(headerKey(bare));
}

/** How many roles a row names. One name alone is more likely part of a title. */
export function rateHeader(cells: readonly string[]): number {
  const roles = new Set(cells.flatMap((cell) => recognise(cell)?.role ?? []));
  return roles.size > 1 ? roles.size : 0;
}

export function rolesFromHeader(header: readonly string[], sample: readonly (readonly string[])[]): ColumnRole[] {
  const known = header.map(recognise);
  const roles: ColumnRole[] = header.map(() => 'skip');
  for (const role of COLUMN_ROLES) {
    const ranks = known.map((entry) => (entry?.role === role ? entry.rank : Infinity));
    if (ranks.some(Number.isFinite)) roles[ranks.indexOf(Math.min(...ranks))] = role;
  }
  if (!roles.includes('date')) adoptDateColumn(roles, sample);

  const keys = header.map(headerKey);
  const isBse = sample[0]?.[keys.indexOf('src')] === 'BSE';
  const isNse = !isBse && keys.some((key) => PREVIOUS_CLOSE.test(key));
  return roles.map((role) => (role === 'series' && !isNse ? 'skip' : role));
}

/** Takes the dates from a column called Time, or from one whose name says nothing. */
function adoptDateColumn(roles: ColumnRole[], sample: readonly (readonly string[])[]): void {
  const column = roles.findIndex((role, at) => {
    if (role !== 'time' && !(role === 'skip' && at === 0)) return false;
    const withDigits = sample.map((cells) => cells[at] ?? '').filter((cell) => /\d/.test(cell));
    return withDigits.filter((cell) => cell.length > 7 && looksLikeDate(cell)).length > withDigits.length / 2;
  });
  if (column >= 0) roles[column] = 'date';
}

/** The order that a name such as `<DTMMDDYY>` spells out. */
export function dateOrderIn(name: string): DateOrder | undefined {
  const key = headerKey(name);
  if (key.endsWith('yymmdd')) return 'ymd';
  if (/mmddyy(yy)?$/.test(key)) return 'mdy';
  return /ddmmyy(yy)?$/.test(key) ? 'dmy' : undefined;
}

/** Whether the header is that of a bhavcopy, which holds one day. */
export function isBhavcopy(header: readonly string[]): boolean {
  return header.some((name) => PREVIOUS_CLOSE.test(headerKey(name)));
}

/** Whether the header is that of our CSV export, where only intraday bars have times. */
export function isOwnExport(header: readonly string[]): boolean {
  return header.map(headerKey).join().startsWith('symbol,date,time,open,high,low,close,volume,openint');
}

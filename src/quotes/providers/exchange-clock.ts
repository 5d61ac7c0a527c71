import { ProviderError, type QuoteHistory } from './provider';
import { excerpt } from './replies';

export interface Moment {
  /** YYYYMMDD. */
  readonly date: number;
  /** HHMMSS. */
  readonly time: number;
}

/** Free services run this far behind the exchange. */
export const DELAY_MILLISECONDS = 20 * 60_000;

/** Where a service does not say when the session ends, a share's day counts as over from this time. */
const EVENING = 18_00_00;

const formats = new Map<string, Intl.DateTimeFormat>();

/** What the clocks in a time zone show at an instant. */
export function momentIn(timeZone: string, milliseconds: number): Moment {
  const [month, day, year, hour, minute, second] = formatFor(timeZone).format(milliseconds).match(/\d+/g)!.map(Number);
  return { date: year * 10_000 + month * 100 + day, time: hour * 10_000 + minute * 100 + second };
}

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const digits = 'numeric';
  try {
    const fields = { year: digits, month: digits, day: digits, hour: digits, minute: digits, second: digits } as const;
    if (!formats.has(timeZone))
      formats.set(timeZone, new Intl.DateTimeFormat('en-US', { ...fields, hourCycle: 'h23', timeZone }));
    return formats.get(timeZone)!;
  } catch {
    throw new ProviderError('symbol', `The exchange's time zone "${excerpt(timeZone)}" is unknown.`);
  }
}

/** The first bar that may still change, judged by the exchange's clock alone. */
export function formingByClock(
  timeZone: string,
  now: number,
  interval?: number,
  tradesAllDay = false,
): QuoteHistory['formingFrom'] {
  if (interval !== undefined) return momentIn(timeZone, now - DELAY_MILLISECONDS - interval * 60_000);
  const { date, time } = momentIn(timeZone, now);
  return tradesAllDay || time < EVENING ? { date } : undefined;
}

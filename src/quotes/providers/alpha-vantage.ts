import * as v from 'valibot';
import { toDayNumber } from '../../calendar/date';
import { formingByClock } from './exchange-clock';
import { ProviderError, type ProviderOptions, type QuoteHistory, type QuoteProvider, type Reply } from './provider';
import { excerpt, failureOf, quoteOf, readJson } from './replies';
import { SERVICES, serviceUrl } from './services';

/** A compact reply holds the latest 100 bars, which span at least this many days. */
const COMPACT = { bars: 100, days: 135 };
const VALUE_NAMES = ['1. open', '2. high', '3. low', '4. close', '5. volume'];

const TEXTS = v.record(v.string(), v.string());
const BODY = v.record(v.string(), v.union([v.string(), TEXTS, v.record(v.string(), TEXTS)]));

class NeedsPaidPlan extends ProviderError {}

/** Alpha Vantage. A free key gives 25 requests a day, each for the latest 100 daily bars. */
export function alphaVantage({ key = '', baseUrl }: ProviderOptions): QuoteProvider {
  let mayAskForAll = true;
  return {
    name: 'alphavantage',
    adjustments: SERVICES.alphavantage.adjustments,
    intervals: [1, 5, 15, 30, 60],
    maxConcurrency: 1,
    rateLimits: [
      { requests: 1, seconds: 1.1 },
      { requests: 25, seconds: 86_400 },
    ],
    secrets: [key],
    async fetchQuotes({ symbol, from, interval }, context) {
      const series: Record<string, string> =
        interval === undefined
          ? { function: 'TIME_SERIES_DAILY' }
          : {
              function: 'TIME_SERIES_INTRADAY',
              interval: `${interval}min`,
              adjusted: 'false',
              extended_hours: 'false',
            };
      const ask = async (outputsize: 'full' | 'compact'): Promise<QuoteHistory> => {
        const url = serviceUrl('alphavantage', baseUrl, '/query', { ...series, symbol, outputsize, apikey: key });
        const history = await context.get(url, (reply) => readHistory(reply, interval, context.now()));
        const first = history.quotes.reduce((earliest, { date }) => Math.min(earliest, date), Infinity);
        const isWindow = interval !== undefined || (outputsize === 'compact' && history.quotes.length >= COMPACT.bars);
        return isWindow && first > from && first < Infinity ? { ...history, coveredFrom: first } : history;
      };
      const isRecent = interval === undefined && context.now() / 86_400_000 - toDayNumber(from) < COMPACT.days;
      if (isRecent || !mayAskForAll) return ask('compact');
      return ask('full').catch((error: unknown) => {
        if (!(error instanceof NeedsPaidPlan) || interval !== undefined) throw error;
        mayAskForAll = false;
        return ask('compact');
      });
    },
  };
}

function readHistory(reply: Reply, interval: number | undefined, now: number): QuoteHistory {
  const body = readJson(reply, BODY);
  const find = (record: object, name: RegExp): unknown => Object.entries(record).find(([key]) => name.test(key))?.[1];
  const bars = find(body, /^Time Series/);
  if (reply.status !== 200 || !v.is(v.record(v.string(), TEXTS), bars)) {
    const notice = find(body, /^(Error Message|Information|Note)$/);
    throw typeof notice === 'string' && reply.status === 200 ? errorFor(notice) : failureOf(reply);
  }
  const zone = find(body['Meta Data'] ? Object(body['Meta Data']) : {}, /Time Zone$/);
  return {
    quotes: Object.entries(bars).map(([stamp, values]) =>
      quoteOf(
        stamp,
        interval !== undefined,
        VALUE_NAMES.map((name) => values[name]),
      ),
    ),
    formingFrom: formingByClock(typeof zone === 'string' ? zone : 'America/New_York', now, interval),
  };
}

/** All notices come under status 200. Those about short-term limits mention the daily one too, so they go first. */
function errorFor(notice: string): ProviderError {
  const words = `Alpha Vantage says: ${excerpt(notice)}`;
  if (/per second|burst pattern/i.test(notice)) return new ProviderError('passing', words, 2);
  if (/per minute/i.test(notice)) return new ProviderError('passing', words, 60);
  if (/is a premium/i.test(notice)) return new NeedsPaidPlan('symbol', words);
  if (/per day|api ?key/i.test(notice)) return new ProviderError('final', words);
  return new ProviderError(
    'symbol',
    /^Invalid API call/.test(notice) ? 'Alpha Vantage does not know this symbol.' : words,
  );
}

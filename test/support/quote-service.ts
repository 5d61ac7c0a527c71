import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { toDayNumber } from '../../src/calendar/date';

/** Text or bytes are sent under status 200, other objects as JSON; a function answers for itself. */
type Answer = string | object | ((response: ServerResponse) => void);

export const status =
  (code: number, body: string | object = '', headers = {}) =>
  (response) =>
    response.writeHead(code, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

export const WEB_PAGE = '<!DOCTYPE html><html><body>Access denied</body></html>';

export const silence = () => undefined;

/** Promises more than it sends, and hangs up. */
export const cutOff = (response) =>
  response.writeHead(200, { 'Content-Length': 1000 }).write('{"a', () => response.destroy());

/** A stand-in for a quote service, on a free loopback port. */
export async function startService(answer: (url: URL, request: IncomingMessage) => Answer | Promise<Answer>) {
  const requests: URL[] = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    requests.push(url);
    const reply = await answer(url, request);
    if (typeof reply === 'function') reply(response);
    else response.end(typeof reply === 'string' || reply instanceof Uint8Array ? reply : JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** A clock that starts at `iso` and jumps instead of sleeping. */
export function fakeClock(iso: string) {
  let time = Date.parse(iso);
  const sleeps: number[] = [];
  return {
    sleeps,
    now: () => time,
    async sleep(milliseconds) {
      sleeps.push(milliseconds);
      time += milliseconds;
    },
  };
}

/** 14:30 UTC, which is the New York open in winter. */
export const openingOf = (date: number) => toDayNumber(date) * 86_400 + 14.5 * 3600;

/** Daily quotes in the shape of Yahoo's chart service. */
export function yahooChart(quotes, { meta = {}, events = undefined, adjclose = undefined } = {}) {
  const columns = ['open', 'high', 'low', 'close', 'volume'].map((field) => [
    field,
    quotes.map((quote) => quote[field] ?? null),
  ]);
  const chart = {
    meta: {
      exchangeTimezoneName: 'America/New_York',
      currentTradingPeriod: { regular: { start: 0, end: 1 } },
      ...meta,
    },
    timestamp: quotes.map(({ date, instant }) => instant ?? openingOf(date)),
    indicators: { quote: [Object.fromEntries(columns)], adjclose: adjclose && [{ adjclose }] },
    events,
  };
  return { chart: { result: [chart], error: null } };
}

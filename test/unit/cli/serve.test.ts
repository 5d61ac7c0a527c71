import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../../src/cli/serve/server';
import { SERVICES } from '../../../src/quotes/providers/services';
import { scratchFolder } from '../../support/cli';
import { startService, status, WEB_PAGE } from '../../support/quote-service';

const PAGE = readFileSync(new URL('../../../index.html', import.meta.url), 'utf8');
const CHART = '/relay/yahoo/v8/finance/chart/ACME';

/** Every service is replaced by one on loopback, which notes the headers that reach it. */
async function serve(answer = () => 'quotes') {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), PAGE);
  const seen = [];
  const upstream = await startService((url, { headers }) => seen.push(headers) && answer(url));
  const upstreams = Object.fromEntries(Object.keys(SERVICES).map((name) => [name, upstream.url]));
  const server = await startServer({ folder, port: 0, upstreams });
  onTestFinished(() => [server, upstream].forEach(({ close }) => close()));
  const get = (path, headers = {}, method = 'GET') =>
    new Promise((resolve, reject) => {
      const onResponse = async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
      request(server.url, { path, headers, method }, onResponse).on('error', reject).end();
    });
  return { get, upstream, seen, server };
}

test('serves the page with a policy that names just the services which pages may call', async () => {
  const { get } = await serve();
  const { body, headers } = await get('/');
  const direct = Object.values(SERVICES).filter(({ allowsPages }) => allowsPages);
  expect(/connect-src ([^;]*)/.exec(headers['content-security-policy'])[1].split(' ')).toEqual([
    "'self'",
    ...direct.map(({ origin }) => origin),
  ]);
  expect(body).toContain('<meta name="tickerlens-relay"');
  expect((await get('/..%2findex.html')).status).toBe(404);
});

test("relays the path, query, status and Retry-After, but none of the page's headers, and nothing that could run", async () => {
  const { get, upstream, seen, server } = await serve(() =>
    status(429, WEB_PAGE, { 'Retry-After': '7', 'Content-Type': 'text/html', 'Set-Cookie': 'a=1' }),
  );
  const reply = await get(`${CHART}?interval=1d`, {
    Cookie: 'mine=1',
    Origin: new URL(server.url).origin,
    'Sec-Fetch-Site': 'same-origin',
  });
  expect(reply).toMatchObject({
    status: 429,
    body: WEB_PAGE,
    headers: { 'retry-after': '7', 'content-type': 'application/octet-stream' },
  });
  expect(upstream.requests[0].href).toContain('/v8/finance/chart/ACME?interval=1d');
  expect([reply.headers['set-cookie'], seen[0].cookie, seen[0].origin]).toEqual([undefined, undefined, undefined]);
});

test('turns away other hosts, origins, methods, services and paths', async () => {
  const { get, upstream } = await serve();
  const replies = await Promise.all([
    get(CHART, { Host: 'other.test' }),
    get('/', { Host: 'other.test' }),
    get(CHART, { Origin: 'http://other.test' }),
    get(CHART, { 'Sec-Fetch-Site': 'cross-site' }),
    get('/relay/url/prices.csv'),
    get('/relay/constructor/x'),
    get('/relay/yahoo/v7/other'),
    get(`${CHART}/../../other`),
    get(`/relay/${upstream.url}/`),
    get(CHART, {}, 'POST'),
    get(`${upstream.url}/`),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403, 403, 403, 403, 405, 400]);
  expect(upstream.requests).toEqual([]);
});

test('follows no redirect', async () => {
  const { get, upstream } = await serve(() => status(302, '', { Location: '/elsewhere' }));
  expect([(await get(CHART)).status, upstream.requests.length]).toEqual([403, 1]);
});

import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from '../../common/errors';
import { download } from '../../quotes/providers/http';
import {
  isServiceName,
  RELAY_PATH,
  SERVICES,
  serviceUrl,
  type Service,
  type ServiceName,
} from '../../quotes/providers/services';
import { sendText } from './send';

/** Other addresses for the services, for a program that embeds the server. No request can change them. */
export type Upstreams = Partial<Record<ServiceName, string>>;

const UPSTREAM_TIMEOUT_SECONDS = 60;

/** Whatever a service sends must never run as a page of our origin. */
const INERT = {
  'Content-Type': 'application/octet-stream',
  'Content-Security-Policy': "default-src 'none'; sandbox",
  'Cache-Control': 'no-store',
};

/** Forwards `/relay/SERVICE/PATH?QUERY` to that service's own host. It passes on no header and follows no redirect. */
export async function relay(
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
  upstreams: Upstreams,
): Promise<void> {
  const site = request.headers['sec-fetch-site'];
  if (site !== undefined && site !== 'same-origin')
    return sendText(response, 403, 'Only the Tickerlens page may use the relay.');
  const [, name = '', path = ''] = /^([a-z]+)(\/.*)$/.exec(url.pathname.slice(1 + RELAY_PATH.length)) ?? [];
  if (!isServiceName(name) || !SERVICES[name].paths.test(path)) {
    return sendText(response, 403, 'The relay forwards only the requests of the built-in providers.');
  }
  const service: Service = SERVICES[name];
  const gone = new AbortController();
  response.on('close', () => gone.abort());
  try {
    const target = serviceUrl(name, upstreams[name], path) + url.search;
    const { status, bytes, retryAfter } = await download(
      target,
      service.headers,
      UPSTREAM_TIMEOUT_SECONDS,
      gone.signal,
      'manual',
    );
    if (status >= 300 && status < 400)
      return sendText(response, 403, `${service.title} redirects elsewhere, and the relay does not follow.`);
    response.writeHead(status, { ...INERT, ...(retryAfter && { 'Retry-After': retryAfter }) }).end(bytes);
  } catch (error) {
    sendText(response, 502, messageOf(error));
  }
}

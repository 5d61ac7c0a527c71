import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, TickerlensError } from '../../common/errors';
import { RELAY_PATH } from '../../quotes/providers/services';
import { relay, type Upstreams } from './relay';
import { sendText } from './send';
import { loadSite, type Site } from './site';

const LOOPBACK = '127.0.0.1';

export interface ServerOptions {
  /** The built page. */
  readonly folder: string;
  /** 0 for any free one. */
  readonly port: number;
  readonly upstreams?: Upstreams;
}

export interface RunningServer {
  readonly url: string;
  close(): void;
}

/** Serves the page and the relay to this computer alone. */
export async function startServer({ folder, port, upstreams = {} }: ServerOptions): Promise<RunningServer> {
  const site = loadSite(folder);
  const server = createServer((request, response) => {
    answer(request, response, site, upstreams).catch(() => response.destroy());
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new TickerlensError('network', `Port ${port} cannot be used: ${cause}. Choose another with --port.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** A site that points its own name at this computer still sends that name as Host; one that calls us sends its Origin. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return (
    host !== undefined && hosts.includes(host.toLowerCase()) && (origin === undefined || origin === `http://${host}`)
  );
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
  upstreams: Upstreams,
): Promise<void> {
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  if (!isFromOwnPage(request))
    return sendText(response, 403, 'This server answers only its own page, on this computer.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'This server only reads.');
  if (!request.url?.startsWith('/')) return sendText(response, 400, 'This server is not a proxy.');

  const url = new URL(`http://${LOOPBACK}${request.url}`);
  if (url.pathname.startsWith(`/${RELAY_PATH}`)) return relay(url, request, response, upstreams);
  const file = site.files.get(url.pathname);
  if (!file) return sendText(response, 404, 'There is no such file.');
  response.writeHead(200, {
    'Content-Type': file.type,
    'Content-Security-Policy': site.policy,
    'Cache-Control': 'no-cache',
  });
  response.end(file.body);
}

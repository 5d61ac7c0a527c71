import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { TickerlensError } from '../../common/errors';
import { RELAY_META_NAME } from '../../quotes/providers/services';

export interface SiteFile {
  readonly type: string;
  readonly body: Buffer | string;
}

export interface Site {
  /** By the path of its address. Requests are looked up here, so none can reach the disk. */
  readonly files: ReadonlyMap<string, SiteFile>;
  /** The page's content policy. As a header it also binds the workers. */
  readonly policy: string;
}

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
]);

/** Reads the built page, and marks it as having a relay. */
export function loadSite(folder: string): Site {
  const index = join(folder, 'index.html');
  const html = existsSync(index) ? readFileSync(index, 'utf8') : '';
  const policy = /Content-Security-Policy"\s+content="([^"]+)"/.exec(html)?.[1];
  if (!policy) throw new TickerlensError('not-found', `The page is not built in ${folder}. Run "npm run build" first.`);

  const files = new Map<string, SiteFile>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (!statSync(path).isFile()) continue;
    const body =
      path === index ? html.replace('</head>', `<meta name="${RELAY_META_NAME}" /></head>`) : readFileSync(path);
    files.set(`/${name.replaceAll(sep, '/')}`, { type: TYPES.get(extname(name)) ?? 'application/octet-stream', body });
  }
  files.set('/', files.get('/index.html')!);
  return { files, policy: `${policy}; frame-ancestors 'none'` };
}

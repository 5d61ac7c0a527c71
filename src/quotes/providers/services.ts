import { ADJUSTMENTS, type Adjustment } from './provider';

/** What the faces and the relay know of a built-in provider without loading it. */
export interface Service {
  readonly title: string;
  /** The only place that the relay forwards to. */
  readonly origin: string;
  /** The paths that the provider asks for. The relay forwards no others. */
  readonly paths: RegExp;
  /** Whether the service lets a web page call it. */
  readonly allowsPages: boolean;
  readonly needsKey: boolean;
  readonly adjustments: readonly Adjustment[];
  readonly headers?: Readonly<Record<string, string>>;
}

/** These sites turn away the names of HTTP libraries. */
const USER_AGENT = { 'User-Agent': 'Mozilla/5.0 (compatible; Tickerlens)' };

export const SERVICES = {
  yahoo: {
    title: 'Yahoo Finance',
    origin: 'https://query2.finance.yahoo.com',
    paths: /^\/v8\/finance\/chart\/[^/]+$/,
    allowsPages: false,
    needsKey: false,
    adjustments: ADJUSTMENTS,
    headers: USER_AGENT,
  },
  nse: {
    title: 'NSE bhavcopy',
    origin: 'https://nsearchives.nseindia.com',
    paths: /^\/content\/(cm|historical\/EQUITIES\/\d{4}\/[A-Z]{3})\/\w+\.csv\.zip$/,
    allowsPages: false,
    needsKey: false,
    adjustments: ['none'],
    headers: { ...USER_AGENT, Referer: 'https://www.nseindia.com/' },
  },
  bse: {
    title: 'BSE bhavcopy',
    origin: 'https://www.bseindia.com',
    paths: /^\/download\/BhavCopy\/Equity\/\w+\.(CSV|ZIP)$/,
    allowsPages: false,
    needsKey: false,
    adjustments: ['none'],
    headers: { ...USER_AGENT, Referer: 'https://www.bseindia.com/' },
  },
  alphavantage: {
    title: 'Alpha Vantage',
    origin: 'https://www.alphavantage.co',
    paths: /^\/query$/,
    allowsPages: true,
    needsKey: true,
    adjustments: ['none'],
  },
  twelvedata: {
    title: 'Twelve Data',
    origin: 'https://api.twelvedata.com',
    paths: /^\/time_series$/,
    allowsPages: true,
    needsKey: true,
    adjustments: ADJUSTMENTS,
  },
  tiingo: {
    title: 'Tiingo',
    origin: 'https://api.tiingo.com',
    paths: /^\/tiingo\/daily\/[^/]+\/prices$/,
    allowsPages: false,
    needsKey: true,
    adjustments: ADJUSTMENTS,
  },
} as const satisfies Record<string, Service>;

export type ServiceName = keyof typeof SERVICES;
export type ProviderName = ServiceName | 'url';

export const PROVIDER_NAMES = [...Object.keys(SERVICES), 'url'] as ProviderName[];

/** Where `tickerlens serve` relays, below the page's own address. */
export const RELAY_PATH = 'relay/';

/** The `<meta>` by which a page knows that it has a relay. */
export const RELAY_META_NAME = 'tickerlens-relay';

export function isServiceName(name: string): name is ServiceName {
  return Object.hasOwn(SERVICES, name);
}

export function serviceUrl(
  name: ServiceName,
  baseUrl: string | undefined,
  path: string,
  query?: Record<string, string>,
): string {
  const base = (baseUrl ?? SERVICES[name].origin).replace(/\/$/, '');
  return `${base}${path}${query ? `?${new URLSearchParams(query)}` : ''}`;
}

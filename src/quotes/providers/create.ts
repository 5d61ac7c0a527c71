import { TickerlensError } from '../../common/errors';
import { alphaVantage } from './alpha-vantage';
import { bse } from './bse';
import { nse } from './nse';
import type { ProviderOptions, QuoteProvider } from './provider';
import { isServiceName, PROVIDER_NAMES, SERVICES, type ProviderName } from './services';
import { tiingo } from './tiingo';
import { twelveData } from './twelve-data';
import { urlTemplate, type UrlOptions } from './url-template';
import { yahoo } from './yahoo';

export type BuiltInOptions = ProviderOptions & Partial<UrlOptions>;

const MAKERS = { yahoo, nse, bse, alphavantage: alphaVantage, twelvedata: twelveData, tiingo };

/** One of the built-in providers. Reuse it, since it keeps count of its service's allowance. */
export function createProvider(name: ProviderName, options: BuiltInOptions = {}): QuoteProvider {
  const { url, key } = options;
  if (name === 'url') {
    if (url) return urlTemplate({ ...options, url });
    throw new TickerlensError(
      'usage',
      'The provider "url" needs an address, such as https://example.com/{symbol}.csv.',
    );
  }
  if (!isServiceName(name)) {
    throw new TickerlensError(
      'usage',
      `There is no provider "${String(name)}". Choose from ${PROVIDER_NAMES.join(', ')}.`,
    );
  }
  if (SERVICES[name].needsKey && !key) throw new TickerlensError('usage', `${SERVICES[name].title} needs your key.`);
  return MAKERS[name](options);
}

/** Like `createProvider`, but gives the same provider for the same options, so that its allowance is counted once. */
export function providerPool(): typeof createProvider {
  const made = new Map<string, QuoteProvider>();
  return (name, options) => {
    const key = JSON.stringify([name, options]);
    if (!made.has(key)) made.set(key, createProvider(name, options));
    return made.get(key)!;
  };
}

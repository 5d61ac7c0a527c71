import { isServiceName, RELAY_META_NAME, RELAY_PATH, SERVICES } from '../../quotes/providers/services';

/** The relay's address, when `tickerlens serve` has served this page. */
export const RELAY = document.querySelector(`meta[name="${RELAY_META_NAME}"]`)
  ? new URL(RELAY_PATH, document.baseURI).href
  : undefined;

/** What it takes to use a provider from here. */
export function reachOf(provider: string): 'ready' | 'relay' | 'command line' {
  if (!isServiceName(provider)) return 'command line';
  return SERVICES[provider].allowsPages || RELAY ? 'ready' : 'relay';
}

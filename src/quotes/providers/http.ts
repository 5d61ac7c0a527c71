import { throwIfStopped } from '../../common/job';
import { concatBytes } from '../../storage/files';
import {
  DEFAULT_RETRIES,
  DEFAULT_TIMEOUT_SECONDS,
  FIRST_BACKOFF_MILLISECONDS,
  MAX_REPLY_BYTES,
  MAX_WAIT_MILLISECONDS,
  TIMEOUTS_PER_REPLY,
} from './limits';
import { Pacer, SYSTEM_CLOCK, type Clock } from './pacer';
import { ProviderError, type ProviderContext, type QuoteProvider, type Reply } from './provider';

export interface HttpOptions {
  /** Seconds without a byte after which a request is given up. The default is 15. */
  readonly timeoutSeconds?: number;
  /** How often a failed request is repeated. The default is 3, but only one follows a time-out. */
  readonly retries?: number;
  /** For a paid plan: replaces the free plan's limits. */
  readonly requestsPerMinute?: number;
  readonly clock?: Clock;
}

type Headers = Readonly<Record<string, string>>;

/** One provider's limits hold across folders and updates. */
const pacers = new WeakMap<QuoteProvider, Pacer>();

class Silence extends ProviderError {}

export function createContext(provider: QuoteProvider, options: HttpOptions, stop?: AbortSignal): ProviderContext {
  const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, retries = DEFAULT_RETRIES, clock = SYSTEM_CLOCK } = options;
  const { requestsPerMinute } = options;
  const limits = requestsPerMinute ? [{ requests: requestsPerMinute, seconds: 60 }] : (provider.rateLimits ?? []);
  const pacer = pacers.get(provider) ?? new Pacer();
  pacers.set(provider, pacer);

  const get: ProviderContext['get'] = async (url, read, headers) => {
    // A signal for each request, since Node warns of more than ten listeners on one.
    const signal = stop && AbortSignal.any([stop]);
    for (let attempt = 0, silences = 0; ; attempt++) {
      await pacer.takeTurn(limits, clock, signal);
      let retryAfter: number | undefined;
      try {
        const reply = await download(url, headers, timeoutSeconds, signal);
        retryAfter = millisecondsAsked(reply.retryAfter, clock.now());
        return await read(reply);
      } catch (error) {
        if (!(error instanceof ProviderError) || error.kind !== 'passing') throw error;
        const rest = retryAfter ?? (error.waitSeconds ?? 0) * 1000;
        pacer.restUntil(clock.now() + rest);
        if (attempt >= retries || (error instanceof Silence && silences++ > 0)) throw error;
        if (rest === 0)
          await clock.sleep(Math.min(MAX_WAIT_MILLISECONDS, FIRST_BACKOFF_MILLISECONDS * 2 ** attempt), signal);
      }
    }
  };
  return { get, signal: stop, now: () => clock.now() };
}

/** Retry-After holds seconds or a date. */
function millisecondsAsked(header: string | null, now: number): number | undefined {
  if (header === null) return undefined;
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** One attempt. Its errors never show the address, which may hold a key. */
export async function download(
  url: string,
  headers: Headers | undefined,
  timeoutSeconds: number,
  signal?: AbortSignal,
  redirect: RequestRedirect = 'follow',
): Promise<Reply & { retryAfter: string | null }> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const deadline = setTimeout(abort, timeoutSeconds * 1000 * TIMEOUTS_PER_REPLY);
  let idle = setTimeout(abort, timeoutSeconds * 1000);
  const restartIdle = (): void => {
    clearTimeout(idle);
    idle = setTimeout(abort, timeoutSeconds * 1000);
  };
  signal?.addEventListener('abort', abort);
  let response: Response | undefined;
  try {
    response = await fetch(url, { headers, redirect, signal: controller.signal, credentials: 'omit' });
    const bytes = await readBody(response, restartIdle);
    const retryAfter = response.headers.get('Retry-After');
    return { status: response.status, bytes, retryAfter, text: () => new TextDecoder().decode(bytes) };
  } catch (error) {
    throwIfStopped({ signal });
    if (error instanceof ProviderError) throw error;
    if (controller.signal.aborted)
      throw new Silence('passing', `The service did not answer within ${timeoutSeconds} s.`);
    const code = (error as { cause?: { code?: string } }).cause?.code;
    throw new ProviderError(
      'passing',
      response ? 'The reply was cut off.' : `The service cannot be reached${code ? ` (${code})` : ''}.`,
    );
  } finally {
    [deadline, idle].forEach(clearTimeout);
    signal?.removeEventListener('abort', abort);
    abort();
  }
}

async function readBody(response: Response, onChunk: () => void): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    size += piece.value.length;
    if (size > MAX_REPLY_BYTES)
      throw new ProviderError('symbol', `The reply is over the limit of ${MAX_REPLY_BYTES >> 20} MB.`);
    chunks.push(piece.value);
    onChunk();
  }
  return concatBytes(chunks);
}

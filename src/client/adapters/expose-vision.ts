import type { Endpoint } from 'comlink';
import { openEvaluator, type SessionOptions } from '../local-session';
import { exposeEvaluator } from './expose-evaluator';

/**
 * Starts a session in this worker, for `Connection.overWorker`.
 * @param port Under Node, `parentPort` of node:worker_threads.
 */
export function exposeVision(
  options: SessionOptions = {},
  port: { postMessage(message: unknown): void } = globalThis,
): void {
  exposeEvaluator(openEvaluator(options), port as Endpoint);
}

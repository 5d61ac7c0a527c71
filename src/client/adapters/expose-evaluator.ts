import { type Endpoint, expose } from 'comlink';
import type { Evaluator } from '../../engine/console/evaluator';
import { isRaised } from './stop-flags';
import { carryErrorCodes } from './wire';
import type { StopFlag, VisionEndpoint } from './worker-transport';

const isSet = (flag: StopFlag): boolean =>
  flag instanceof Int32Array ? Atomics.load(flag, 0) !== 0 : flag !== undefined && isRaised(flag);

export function exposeEvaluator(opening: Promise<Evaluator>, port: Endpoint): void {
  // Each call reports the failure.
  opening.catch(() => undefined);
  const endpoint: VisionEndpoint = {
    perform: async (call, flag) =>
      (await opening).perform(call, (...heard) => port.postMessage({ heard }), { pollStop: () => isSet(flag) }),
  };
  carryErrorCodes();
  expose(endpoint, port);
}

import { EngineConnection, type RemoteService } from '../client/adapters/connect-engine';
import type { ServiceName } from '../engine/engine';
import type { WorkspaceEvent } from '../engine/workspace';

const connection = new EngineConnection(
  new Worker(new URL('../../workers/engine.ts', import.meta.url), { type: 'module' }),
);

/** Arguments are copied to the worker, so take a `$state.snapshot` of reactive ones. */
export function service<Name extends ServiceName>(name: Name): RemoteService<Name> {
  return connection.service(name);
}

/** Gives the function that unsubscribes. */
export function onEngineEvent(listener: (event: WorkspaceEvent) => void): () => void {
  return connection.subscribe(listener);
}

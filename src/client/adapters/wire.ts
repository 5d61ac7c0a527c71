// What crosses between the page and the engine's worker, beyond what Comlink carries by itself.
import { transferHandlers } from 'comlink';
import { messageOf, TickerlensError, type ErrorCode } from '../../common/errors';
import type { Progress } from '../../common/job';
import type { ServiceName } from '../../engine/engine';
import type { WorkspaceEvent } from '../../engine/workspace';
import { HandleSink } from '../../storage/adapters/handle-sink';
import { batchedSink } from '../../storage/batched-sink';
import type { FileSink } from '../../storage/directory';

/** Stands for a Job among a call's arguments. */
export interface JobTicket {
  readonly jobId: number;
  readonly stopFlag?: File;
}

export type WorkerNews = { readonly event: WorkspaceEvent } | { readonly jobId: number; readonly progress: Progress };

export interface EngineEndpoint {
  call(service: ServiceName, method: string, ...args: unknown[]): Promise<unknown>;
  stop(jobId: number): void;
}

interface ThrownError {
  readonly code?: ErrorCode;
  readonly message: string;
  readonly stack?: string;
  /** An error's own data, such as the files of a conflict. */
  readonly fields: object;
}

/** Comlink keeps only an error's name and message. Both ends call this, to keep its code and fields as well. */
export function carryErrorCodes(): void {
  const standard = transferHandlers.get('throw')!;
  transferHandlers.set('throw', {
    canHandle: (value): value is { value: unknown } => standard.canHandle(value),
    serialize({ value: error }: { value: unknown }): [ThrownError, []] {
      const known = error instanceof TickerlensError ? error : undefined;
      return [
        {
          code: known?.code,
          message: messageOf(error),
          stack: (error as Error | undefined)?.stack,
          fields: { ...known },
        },
        [],
      ];
    },
    deserialize({ code, message, stack, fields }: ThrownError): never {
      throw Object.assign(code ? new TickerlensError(code, message) : new Error(message), fields, { stack });
    },
  });
}

/** A handle from a polyfill cannot be sent. */
export function isSendableSink(value: unknown): value is HandleSink {
  return value instanceof HandleSink && value.handle instanceof FileSystemFileHandle;
}

/** Both ends call this, so that the worker writes a chosen file itself and the bytes never pass the main thread. */
export function carrySinks(): void {
  transferHandlers.set('sink', {
    canHandle: isSendableSink,
    serialize: ({ handle }: HandleSink): [FileSystemFileHandle, []] => [handle, []],
    deserialize: (handle: FileSystemFileHandle): FileSink => batchedSink(new HandleSink(handle)),
  });
}

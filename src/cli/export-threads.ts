import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { encodeLines, type LinesTask } from '../quotes/export/quote-text';
import type { LineEncoder } from '../quotes/export/writers';
import type { Bytes } from '../storage/directory';
import { EXIT, EXPORT_THREAD } from './command';

/** With more, the main thread could not read and write fast enough to feed them. */
const MOST_THREADS = 3;
const TASKS_PER_THREAD = 6;

interface Order {
  readonly task: LinesTask;
  readonly buffer?: ArrayBuffer;
}

interface Thread {
  readonly worker: Worker;
  /** Answers come in the order of the tasks. */
  readonly waiting: { resolve(lines: Bytes): void; reject(error: Error): void }[];
}

/** The work of one thread, which runs the program's own file again. */
export function answerOrders(): number {
  parentPort!.on('message', ({ task, buffer }: Order) => {
    const lines = encodeLines(task, buffer);
    parentPort!.postMessage(lines, [lines.buffer]);
  });
  return EXIT.done;
}

function startThread(): Thread {
  const thread: Thread = { worker: new Worker(new URL(import.meta.url), { argv: [EXPORT_THREAD] }), waiting: [] };
  thread.worker.on('message', (lines: Bytes) => thread.waiting.shift()!.resolve(lines));
  thread.worker.on('error', (error) => thread.waiting.splice(0).forEach(({ reject }) => reject(error)));
  return thread;
}

/** Makes lines of text on other cores, while this thread reads and writes. */
export class ExportThreads implements LineEncoder {
  readonly #threads = Array.from({ length: Math.min(availableParallelism(), MOST_THREADS) }, startThread);
  readonly #spareBuffers: ArrayBuffer[] = [];
  readonly capacity = this.#threads.length * TASKS_PER_THREAD;

  encode(task: LinesTask): Promise<Bytes> {
    const { worker, waiting } = this.#threads.reduce((idlest, thread) =>
      thread.waiting.length < idlest.waiting.length ? thread : idlest,
    );
    const buffer = this.#spareBuffers.pop();
    const records = task.records.words.buffer as ArrayBuffer;
    worker.postMessage({ task, buffer } satisfies Order, buffer ? [records, buffer] : [records]);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  recycle(bytes: Bytes): void {
    this.#spareBuffers.push(bytes.buffer);
  }

  close(): void {
    for (const { worker } of this.#threads) worker.unref();
  }
}

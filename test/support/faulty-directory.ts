import type { Directory } from '../../src/storage/directory';

export interface Fault {
  /** The operation that fails, counted from 1. */
  at: number;
  /** Every later operation fails too, as after a crash or a revoked permission. */
  lasting?: boolean;
}

/** Wraps a folder so that a chosen storage operation fails. `operations` tells how many have been tried. */
export function faultyDirectory(inner: Directory, fault: Fault = { at: Infinity }) {
  const guard =
    (operation) =>
    async (...args) => {
      const count = ++directory.operations;
      if (count === fault.at || (fault.lasting && count > fault.at))
        throw new Error(`Operation ${count} failed on purpose.`);
      return operation(...args);
    };
  const directory = {
    operations: 0,
    name: inner.name,
    path: inner.path,
    writable: inner.writable,
    list: guard(() => inner.list()),
    open: guard(async (name) => {
      const file = await inner.open(name);
      const readSync = (start, end) => file.readSync(start, end);
      return file && { size: file.size, modified: file.modified, readSync, read: guard(readSync) };
    }),
    subdirectory: guard((name) => inner.subdirectory(name)),
    createSubdirectory: guard((name) => inner.createSubdirectory(name)),
    write: guard((name, bytes) => inner.write(name, bytes)),
    createSink: guard(async (name) => {
      const sink = await inner.createSink(name);
      return { write: guard(sink.write), close: guard(sink.close), abort: guard(sink.abort) };
    }),
    remove: guard((name) => inner.remove(name)),
    exclusively: guard((task) => inner.exclusively(task)),
  };
  return directory;
}

// Preloaded into two runs of the command line. Each waits at its first rename, which is its bid for the lock, until the
// other is there too. Then each notes the files that it swaps in, slowly enough for the other to get in between.
const { appendFileSync, promises, readFileSync } = process.getBuiltinModule('node:fs');
const { basename } = process.getBuiltinModule('node:path');
const { setTimeout: sleep } = process.getBuiltinModule('node:timers/promises');

const log = process.env.RENAME_LOG;
const writers = () => new Set(readFileSync(log, 'utf8').match(/^\d+/gm)).size;

const { rename } = promises;
promises.rename = async (from, to) => {
  appendFileSync(log, `${process.pid} ${basename(to)}\n`);
  do await sleep(10);
  while (writers() < 2);
  return rename(from, to);
};
process.getBuiltinModule('node:module').syncBuiltinESMExports();

// The end of dist/tickerlens.js. CHUNKS, above it, holds the program's modules as text, so that a command compiles only
// those it needs: compiling them all would take longer than most commands run. Where the build has left V8's bytecode in
// compiled/, that is used instead. It is optional, and V8 ignores what another version of Node made.
/* global CHUNKS, ENTRY */
const { readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');

const modules = new Map();

function bytecodeAt(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function load(specifier) {
  if (!specifier.startsWith('.')) return require(specifier);
  const name = basename(specifier);
  if (!modules.has(name)) {
    // A chunk's name holds the hash of its text, so its bytecode cannot be stale.
    const bytecodePath = join(__dirname, 'compiled', `${name}.bin`);
    const script = new Script(CHUNKS[name], { filename: name, cachedData: bytecodeAt(bytecodePath) });
    if (process.env.TICKERLENS_RECORD_BYTECODE) {
      process.prependListener('exit', () => writeFileSync(bytecodePath, script.createCachedData()));
    }
    const module = { exports: {} };
    modules.set(name, module);
    script.runInThisContext()(module, module.exports, load, __filename);
  }
  return modules.get(name).exports;
}

load(`./${ENTRY}`);

// The start of dist/tickerlens.js. The program's modules follow it as comments, one a line, so that a command compiles
// only those it needs: even scanning them all as strings would take longer than some commands run. CHUNKS gives each one's
// place, counted back from the end of the file. Where the build has left V8's bytecode in compiled/, that is used too. It
// is optional, and V8 ignores what another version of Node made.
/* global CHUNKS, ENTRY */
const { fstatSync, openSync, readFileSync, readSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');

const modules = new Map();
// It stays open, so that an upgrade under a running command cannot mix two releases.
const self = openSync(__filename);

function sourceOf(name) {
  const [fromEnd, length] = CHUNKS[name];
  const text = Buffer.allocUnsafe(length);
  readSync(self, text, 0, length, fstatSync(self).size - fromEnd);
  return JSON.parse(text.toString('latin1'));
}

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
    const script = new Script(sourceOf(name), { filename: name, cachedData: bytecodeAt(bytecodePath) });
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

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const FILE_NAME = 'tickerlens.js';

/** Typical work. The functions that it calls are those whose bytecode is kept. */
const REHEARSALS = [
  ['sample', 'prices'],
  ['export', 'prices', '--symbol', 'ALDR'],
  ['report', 'prices', '--column', 'ticker', '--column', 'rsi', '--where', 'price > (sma: 50)', '--format', 'csv'],
  ['vision'],
];

/** V8 reads a file faster when it is all ASCII. */
function asciiJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escape);
}

function recordBytecode(folder: string): void {
  const compiled = join(folder, 'compiled');
  rmSync(compiled, { recursive: true, force: true });
  mkdirSync(compiled);
  const cwd = mkdtempSync(join(tmpdir(), 'tickerlens-'));
  for (const args of REHEARSALS) {
    const options = {
      cwd,
      env: { TICKERLENS_RECORD_BYTECODE: '1' },
      input: args[0] === 'vision' ? '2 + 2\n?g\n' : '',
      stdio: 'pipe',
    } as const;
    execFileSync(process.execPath, [join(folder, FILE_NAME), ...args], options);
  }
  rmSync(cwd, { recursive: true });
}

/** Gathers the CommonJS chunks of the command line into one executable file: see launcher.cjs. */
export function oneFile(): Plugin {
  return {
    name: 'one-file',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
      const places: Record<string, [fromEnd: number, length: number]> = {};
      let comments = '';
      for (const { fileName, code } of chunks) {
        const text = asciiJson(`(function(module,exports,require,__filename){"use strict";${code}\n})`);
        places[fileName] = [text.length + 1 + comments.length, text.length];
        comments = `//${text}\n${comments}`;
      }
      const source = [
        '#!/usr/bin/env node',
        `const ENTRY = ${asciiJson(chunks.find(({ isEntry }) => isEntry)!.fileName)};`,
        `const CHUNKS = ${asciiJson(places)};`,
        readFileSync('scripts/cli/launcher.cjs', 'utf8'),
        comments,
      ].join('\n');
      for (const { fileName } of chunks) delete bundle[fileName];
      this.emitFile({ type: 'asset', fileName: FILE_NAME, source });
      // CommonJS starts sooner than a module does.
      this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
    },
    writeBundle({ dir }) {
      chmodSync(join(dir!, FILE_NAME), 0o755);
      recordBytecode(resolve(dir!));
    },
  };
}

// Installs and builds whatever is out of date, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['src', 'workers', 'public', 'scripts'];
const PRODUCTS = ['dist/tickerlens.js', 'dist/library/index.d.mts', 'dist/site/sw.js'];

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

const sources = [
  ...readdirSync('.').filter((name) => /\.(html|js|json|ts)$/.test(name)),
  ...SOURCE_FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name))),
];
if (Math.min(...PRODUCTS.map(modified)) < Math.max(...sources.map(modified))) run('npm run build');

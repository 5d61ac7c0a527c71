// Installs and builds whatever is out of date, so that starting, testing, packing and installing work in a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['src', 'workers', 'public', 'scripts'];
const PRODUCTS = ['dist/tickerlens.js', 'dist/library/index.d.mts', 'dist/site/sw.js'];
const SAME_INSTALL_MS = 5000;

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// npm hands its options on to scripts, but those of `npm install --global` or `npm pack --dry-run` are not meant for us.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|dry_run)$/i.test(name)),
);
// Standard output is left to the command that we prepare for.
const run = (command) => execSync(command, { env, stdio: ['inherit', process.stderr, 'inherit'] });

// `npm install` writes package-lock.json just after its own record of what it installed.
const installed = modified('node_modules/.package-lock.json') + SAME_INSTALL_MS;
if (!existsSync('node_modules/vite') || installed < modified('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

const sources = [
  ...readdirSync('.').filter((name) => /\.(html|js|json|ts)$/.test(name)),
  ...SOURCE_FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name))),
];
if (Math.min(...PRODUCTS.map(modified)) < Math.max(...sources.map(modified))) run('npm run build');

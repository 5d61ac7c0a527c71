import { defineConfig } from 'vite';

/** `--mode node` or `--mode browser`. Dependencies are bundled in, so installing the package installs nothing else. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    outDir: `dist/library/${mode}`,
    minify: false,
    reportCompressedSize: false,
    // The command line makes dist a CommonJS folder.
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false },
      output: { entryFileNames: 'index.mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
    ...(mode === 'node'
      ? { ssr: 'src/index.ts', target: 'node20' }
      : { lib: { entry: 'src/index.ts', formats: ['es'] } }),
  },
}));

import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      output: { entryFileNames: 'tickerlens.js', banner: '#!/usr/bin/env node', codeSplitting: false },
    },
  },
});

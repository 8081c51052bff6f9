import { defineConfig } from 'vite';

// CommonJS, because V8 can keep its compiled form: see bin/greenbar.js.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'lib',
    target: 'node20',
    rollupOptions: {
      output: { format: 'cjs', entryFileNames: 'main.cjs', chunkFileNames: '[name].cjs', dynamicImportInCjs: false },
    },
  },
});

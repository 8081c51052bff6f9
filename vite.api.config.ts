import fs from 'node:fs';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';

const ENTRY = 'src/api/index.ts';

/** The entry's types stand alone, so its own declarations are all that an importer needs. */
const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    const source = ts.transpileDeclaration(fs.readFileSync(ENTRY, 'utf8'), {}).outputText;
    this.emitFile({ type: 'asset', fileName: 'index.d.ts', source });
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [declarations],
  build: { lib: { entry: ENTRY, formats: ['es'], fileName: 'index' }, outDir: 'api', target: 'es2023', minify: false },
});

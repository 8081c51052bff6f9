#!/usr/bin/env node
// Compiling the bundle takes longer than assembling a small program, so each command keeps V8's compiled code
// beside it, where that folder can be written. A new build empties the folder.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const bundle = path.join(__dirname, '..', 'lib', 'main.cjs');
const { size, mtimeMs } = fs.statSync(bundle);
const command = /^[a-z0-9]{1,8}$/.test(process.argv[2]) ? process.argv[2] : 'other';
const cache = `${bundle}.${[command, process.version, size, Math.floor(mtimeMs)].join('-')}.cache`;

const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const source = `(function (exports, require, __filename, __dirname) {${fs.readFileSync(bundle, 'utf8')}\n})`;
const script = new vm.Script(source, { filename: bundle, cachedData });

if (!cachedData && process.execArgv.length === 0) {
  process.on('exit', (status) => {
    if (status !== 0) return;
    const draft = `${cache}.${process.pid}`;
    try {
      fs.accessSync(path.dirname(bundle), fs.constants.W_OK);
      fs.writeFileSync(draft, script.createCachedData());
      fs.renameSync(draft, cache);
    } catch {
      // The command works as well without it.
    }
  });
}
script.runInThisContext()({}, require, bundle, path.dirname(bundle));

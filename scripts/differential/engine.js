import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

export const sourcePath = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

/** Loads one of the engine's TypeScript modules. */
export const importSource = async (path) => (await runnerImport(sourcePath(path), { configFile: false })).module;

export const isInstalled = (program) => spawnSync('which', [program]).status === 0;

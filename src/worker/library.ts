import { pathKey } from '../base/paths';

const FOLDER = '/maclib/';
const SOURCES = import.meta.glob<string>('/maclib/**/*', { query: '?raw', import: 'default', eager: true });
const BY_KEY = new Map(Object.entries(SOURCES).map(([path, text]) => [pathKey(path.slice(FOLDER.length)), text]));

export const library = (name: string): string | undefined => BY_KEY.get(pathKey(name));

export const libraryFiles = (): [name: string, text: string][] =>
  Object.entries(SOURCES).map(([path, text]) => [path.slice(FOLDER.length), text]);

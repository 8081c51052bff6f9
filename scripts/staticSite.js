// Serves the production build on loopback as a plain static host would: under a sub-path, with no special headers.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const DIST = fileURLToPath(new URL('../dist', import.meta.url));
const SUB_PATH = '/course/greenbar/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};

function built(name) {
  const file = path.join(DIST, name.slice(SUB_PATH.length));
  return name.startsWith(SUB_PATH) && fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/** `pages` maps a path to content that is served before the build's. `served` gathers each body that was sent. */
export async function serveSite() {
  const pages = new Map();
  const served = new Map();
  const server = http.createServer((request, response) => {
    const name = new URL(request.url, 'http://site').pathname.replace(/\/$/, '/index.html');
    const body = pages.get(name) ?? built(name);
    if (body !== undefined) served.set(name, body);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[path.extname(name)] ?? 'application/octet-stream',
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin, url: origin + SUB_PATH, path: SUB_PATH, pages, served, close };
}

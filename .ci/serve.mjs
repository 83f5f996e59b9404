// Serves a folder on loopback, at a free port.

import {once} from 'node:events';
import {readFile} from 'node:fs/promises';
import {createServer} from 'node:http';
import {extname, join, normalize} from 'node:path';

const TYPES = {'.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.wasm': 'application/wasm'};

/** `sent` lists the files that were asked for. `headers` go with every answer. */
export async function serve(folder, headers = {}) {
  const sent = [];
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(request.url.split('?')[0]).replace(/\/$/, '/index.html');
      const file = join(folder, normalize(path));
      const body = await readFile(file);
      sent.push(file);
      response.writeHead(200, {'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream', ...headers});
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {url: `http://127.0.0.1:${server.address().port}/`, sent, close: () => server.close().closeAllConnections()};
}

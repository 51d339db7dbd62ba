/** Serves the built page to this computer alone. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { OperatorError } from '../../operator/operator-error';
import { causeOf } from './files';

const HOST = '127.0.0.1';

/** A browser keeps the library by address, so the port has to be the same from day to day. */
export const USUAL_PORT = 1052;
const PORTS_TO_TRY = 20;

/** Any other name is some site that has pointed itself at this computer. */
const LOCAL_NAME = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/** The file under `folder` that a request names. Nothing hidden is served, and so nothing above. */
function fileFor(folder: string, target: string): string | undefined {
  try {
    const name = decodeURIComponent(target.split('?')[0]).replace(/\/$/, '/index.html');
    const parts = name.split(/[/\\]/);
    return parts.some((part) => part.startsWith('.')) ? undefined : path.join(folder, ...parts);
  } catch {
    return undefined;
  }
}

async function answer(
  folder: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: string | Buffer, extension = '.txt'): void => {
    response.writeHead(status, {
      Allow: 'GET, HEAD',
      'Cache-Control': 'no-cache',
      'Content-Length': Buffer.byteLength(body),
      'Content-Type': CONTENT_TYPES[extension] ?? 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  };
  if (!LOCAL_NAME.test(request.headers.host ?? ''))
    return send(403, `Open this page as ${HOST}.\n`);
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return send(405, 'The page is read-only.\n');

  const file = fileFor(folder, request.url ?? '/');
  const contents = file && (await readFile(file).catch(() => undefined));
  if (!contents) return send(404, 'There is no such file.\n');
  send(200, contents, path.extname(file));
}

function listen(server: Server, port: number): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    server.once('error', resolve).listen(port, HOST, () => {
      server.off('error', resolve);
      resolve(undefined);
    });
  });
}

export interface PageServer {
  readonly server: Server;
  readonly port: number;
  readonly address: string;
}

/** With no `port`, takes the usual one or the next that is free. Port 0 is any free one. */
export async function servePage(folder: string, port?: number): Promise<PageServer> {
  if (!existsSync(path.join(folder, 'index.html'))) {
    throw new OperatorError(`there is no page in ${folder}: build it with "npm run build"`);
  }
  const lastPort = port ?? USUAL_PORT + PORTS_TO_TRY;
  for (let candidate = port ?? USUAL_PORT; ; candidate++) {
    const server = createServer((request, response) => void answer(folder, request, response));
    const error = await listen(server, candidate);
    if (!error) {
      const { port } = server.address() as AddressInfo;
      return { server, port, address: `http://${HOST}:${port}/` };
    }
    if (error.code !== 'EADDRINUSE' || candidate === lastPort) {
      throw new OperatorError(
        `cannot serve on port ${candidate}: ${causeOf(error)}; choose another with --port`,
      );
    }
  }
}

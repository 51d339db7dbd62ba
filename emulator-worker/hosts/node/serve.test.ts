import { once } from 'node:events';
import { request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { servePage } from './serve';
import { Workplace } from './testing/workplace';

const FILES = {
  'page/index.html': '<h1>ten52</h1>',
  'page/assets/a b.js': 'code',
  'private.txt': 'no',
};

async function serve() {
  const folder = new Workplace(FILES).path('page');
  const { server, port } = await servePage(folder, 0);
  onTestFinished(() => void server.close());
  const ask = async (path: string, options: RequestOptions = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(),
      'response',
    );
    return {
      status: response.statusCode,
      type: response.headers['content-type'],
      body: await text(response),
    };
  };
  return { ask, server, port, folder };
}

it('serves the page and its files, on the loopback address', async () => {
  const { ask, server } = await serve();
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
  expect(await ask('/?a=1')).toEqual({
    status: 200,
    type: 'text/html; charset=utf-8',
    body: '<h1>ten52</h1>',
  });
  expect(await ask('/assets/a%20b.js')).toMatchObject({
    type: 'text/javascript; charset=utf-8',
    body: 'code',
  });
});

it('serves nothing else', async () => {
  const { ask } = await serve();
  for (const path of [
    '/../private.txt',
    '/%2e%2e%2fprivate.txt',
    '/assets',
    '/%zz',
    '/%00',
    '/none.js',
  ]) {
    expect((await ask(path)).status, path).toBe(404);
  }
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { host: 'other.test' } })).status).toBe(403);
});

it('says when the port is taken or the page is not built', async () => {
  const { port, folder } = await serve();
  await expect(servePage(folder, port)).rejects.toThrow(
    `cannot serve on port ${port}: address already in use`,
  );
  await expect(servePage(`${folder}/assets`, 0)).rejects.toThrow('npm run build');
});

it('prints its address, and serves until it is stopped', async () => {
  const work = new Workplace(FILES);
  const serving = work.run('--port 0');
  const address = await vi.waitUntil(() => /http:\S+/.exec(work.stdout)?.[0], 60_000);
  expect(await (await fetch(address)).text()).toBe('<h1>ten52</h1>');
  work.stop.abort();
  expect((await serving).status).toBe(0);
});

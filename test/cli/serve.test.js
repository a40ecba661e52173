import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createSiteServer } from '../../src/cli/site-server';

const folder = mkdtempSync(join(tmpdir(), 'tideline-'));
const server = createSiteServer(join(folder, 'site'));

beforeAll(async () => {
  mkdirSync(join(folder, 'site/playground'), { recursive: true });
  writeFileSync(join(folder, 'site/index.html'), 'home');
  writeFileSync(join(folder, 'site/playground/index.html'), 'play');
  writeFileSync(join(folder, 'site-notes.txt'), 'outside');
  symlinkSync(join(folder, 'site-notes.txt'), join(folder, 'site/shortcut.txt'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Unlike `fetch`, this sends the path as it is written. */
async function ask(path, method = 'GET') {
  const options = { host: '127.0.0.1', port: server.address().port, path, method, agent: false };
  const [response] = await once(request(options).end(), 'response');
  return { status: response.statusCode, ...response.headers, body: await text(response) };
}

test('pages are served, and a folder gains its slash', async () => {
  expect(await ask('/')).toMatchObject({
    status: 200,
    body: 'home',
    'content-type': 'text/html; charset=utf-8',
  });
  expect(await ask('/playground/?a=1')).toMatchObject({ status: 200, body: 'play' });
  expect(await ask('/playground?a=1')).toMatchObject({ status: 302, location: './playground/?a=1' });
});

test.each(['/../site-notes.txt', '/%2e%2e%2fsite-notes.txt', '/shortcut.txt', '/..', '/%', '/%00', '/none'])(
  '%s is not found',
  async (path) => expect((await ask(path)).status).toBe(404),
);

test('nothing can be written', async () => {
  expect((await ask('/index.html', 'PUT')).status).toBe(405);
});

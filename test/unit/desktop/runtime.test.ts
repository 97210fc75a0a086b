// The launcher with an installer of the test's own, which reaches no further than loopback.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findRuntime } from '@main/cli/runtime';
import { newFolder, writeFile } from '../study/support';

async function withInstaller(code, options = {}) {
  const folder = newFolder();
  writeFile(folder, 'install.js', `const fs = require('fs'), temporary = require('os').tmpdir(); ${code}`);
  const say = vi.fn();
  const found = await findRuntime(folder, { say, node: '24.1.0', stallMilliseconds: 30_000, ...options });
  return { ...found, folder, said: say.mock.calls.flat() };
}

const FINISH = `fs.mkdirSync(__dirname + '/dist'); fs.writeFileSync(__dirname + '/dist/electron', '');
  fs.writeFileSync(__dirname + '/path.txt', 'electron');`;

test('a download shows its progress, and may outlast the limit on standing still', async () => {
  const { runtime, folder, said } = await withInstaller(
    `let n = 0; const timer = setInterval(() => { fs.appendFileSync(temporary + '/zip', Buffer.alloc(3e5));
      if (++n === 30) { clearInterval(timer); ${FINISH} } }, 100);`,
    { stallMilliseconds: 2500 },
  );
  expect(runtime).toBe(path.join(folder, 'dist/electron'));
  expect(said.filter((line) => /^\d MB$/.test(line)).length).toBeGreaterThan(1);
});

test('one that stands still is ended, and called that', async () =>
  expect((await withInstaller('setTimeout(() => {}, 60000)', { stallMilliseconds: 300 })).obstacle).toMatch(
    /nothing has arrived for 0.3 s/,
  ));

test('a failure gives its own cause, and a command that works from anywhere', async () => {
  const server = net
    .createServer((socket) => socket.once('data', () => socket.resetAndDestroy()))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { obstacle, folder } = await withInstaller(
    `fetch('http://127.0.0.1:${server.address().port}').catch((error) => { console.error(error.stack); process.exit(1); });`,
  );
  expect(obstacle).toMatch(/ECONNRESET/);
  expect(obstacle).toContain(`"${process.execPath}" "${path.join(folder, 'install.js')}"`);
  expect((await withInstaller(`throw new Error('The checksum differs')`)).obstacle).toMatch(/\(The checksum differs\)/);
});

test('a proxy is used', async () => {
  vi.stubEnv('HTTPS_PROXY', 'http://127.0.0.1:1');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await withInstaller(`if (process.env.ELECTRON_GET_USE_PROXY) { ${FINISH} }`)).runtime).toBeDefined();
});

test('an old Node and a folder of root’s are named, and nothing is tried', async () => {
  expect(await withInstaller(FINISH, { node: '20.20.2' })).toMatchObject({
    obstacle: expect.stringMatching(/22\.13.*20\.20\.2/),
    said: [],
  });
  const denied = vi.spyOn(fs, 'accessSync').mockImplementation(() => {
    throw new Error('EACCES');
  });
  onTestFinished(() => denied.mockRestore());
  expect(await withInstaller(FINISH)).toMatchObject({
    obstacle: expect.stringMatching(/you may not write.*install\.js/),
    said: [],
  });
});

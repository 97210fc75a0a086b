// The peer's host: the least that serves its page and a folder's files on loopback. It is started as Halftone's is,
// by test/support/serve.mjs, and prints its address likewise.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const [page, study] = process.argv.slice(-2);
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => [name.replaceAll(path.sep, '/'), path.join(folder, name)])
    .filter(([, file]) => fs.statSync(file).isFile());

const images = filesIn(study).map(([, file], n) => [`images/${n}`, file]);
// Only who knows the address can read the study.
const root = `/${randomUUID()}/`;
const files = new Map([...filesIn(page), ...images].map(([name, file]) => [root + name, file]));

const server = http.createServer((request, response) => {
  const file = files.get(request.url.split('?')[0]);
  if (!file) return void response.writeHead(404).end();
  const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
  // Or the browser would spend its time writing the study to its cache.
  const headers = { 'Content-Type': type, 'Cache-Control': 'no-store' };
  fs.promises.readFile(file).then(
    (bytes) => response.writeHead(200, { ...headers, 'Content-Length': bytes.length }).end(bytes),
    () => response.writeHead(500).end(),
  );
});
server.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}${root}index.html?images=${images.length}`),
);

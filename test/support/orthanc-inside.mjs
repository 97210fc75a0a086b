// Runs in a network namespace that has only loopback, since Orthanc listens on every interface. Unix sockets in the
// given folder are the only way in. It ends, and Orthanc with it, when its standard input does.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { relay } from './relay.mjs';

const [root, folder] = process.argv.slice(2);
const configuration = path.join(folder, 'orthanc.json');
const { HttpPort, DicomPort } = JSON.parse(fs.readFileSync(configuration, 'utf8'));

execFileSync('ip', ['link', 'set', 'lo', 'up'], { env: { PATH: `${process.env.PATH}:/usr/sbin:/sbin` } });
const libraries = fs.readdirSync(path.join(root, 'usr/lib')).map((name) => path.join(root, 'usr/lib', name));
const orthanc = spawn(path.join(root, 'usr/sbin/Orthanc'), [configuration], {
  env: { LD_LIBRARY_PATH: libraries.join(':'), LC_ALL: 'C.UTF-8', TCP_NODELAY: '1' },
  stdio: ['ignore', 'ignore', 'inherit'],
});
orthanc.on('exit', () => process.exit());
process.stdin.resume().on('close', () => orthanc.kill('SIGKILL'));

const listens = (port) =>
  new Promise((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => resolve(socket.destroy())).on('error', () => resolve(false));
  });
// Its HTTP server is the last to start.
while (!(await listens(HttpPort))) await setTimeout(30);
await relay({ host: '127.0.0.1', port: HttpPort }, { path: path.join(folder, 'web') });
await relay({ host: '127.0.0.1', port: DicomPort }, { path: path.join(folder, 'dimse') });
console.log('ready');

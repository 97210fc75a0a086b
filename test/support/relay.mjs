import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';

/**
 * Passes connections on, from a Unix socket or a port of 127.0.0.1 to another. With `secure` it ends TLS.
 *
 * It counts what goes `up` to the target and comes `down`. Once `fault.up` or `fault.down` more bytes have passed, it
 * drops every connection that carries more that way, or with `fault.stall` falls silent.
 */
export async function relay(target, { path, secure } = {}) {
  const sockets = new Set();
  const state = { connections: 0, up: 0, down: 0, fault: {} };
  const serve = (near) => {
    state.connections++;
    const far = net.connect(target);
    for (const [way, from, to] of [
      ['up', near, far],
      ['down', far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from
        .on('error', () => {})
        .on('close', () => sockets.delete(from) && (from === near || !state.fault.stall) && to.end());
      from.on('data', (bytes) => {
        const { fault } = state;
        const passed = bytes.subarray(0, fault[way]);
        state[way] += passed.length;
        if (way in fault) fault[way] -= passed.length;
        to.write(passed);
        if (passed.length < bytes.length && !fault.stall) for (const socket of [near, far]) socket.destroySoon();
      });
    }
  };
  const server = secure ? tls.createServer(secure, serve) : net.createServer(serve);
  await once(server.listen(path ? { path } : { host: '127.0.0.1', port: 0 }), 'listening');
  return Object.assign(state, {
    port: server.address().port,
    open: () => sockets.size,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  });
}

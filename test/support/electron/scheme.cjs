const { once } = require('node:events');
const http = require('node:http');
const { buffer } = require('node:stream/consumers');

/**
 * Chromium has no custom schemes, so a handler is reached through loopback. As in Electron, a request's own signal
 * never fires, and only the response's stream is cancelled. Gives the origin.
 */
exports.serveScheme = async (scheme, handler, tell) => {
  const server = http.createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const body = method === 'POST' ? await buffer(incoming).catch(() => null) : undefined;
    const response = await handler(new Request(`${scheme}://app${url}`, { method, headers, body }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    const reader = response.body?.getReader();
    const cancel = () => outgoing.writableEnded || reader?.cancel().then(() => tell('cancelled', { url }));
    if (outgoing.destroyed) return cancel();
    outgoing.on('close', cancel);
    for (let next = await reader?.read(); next && !next.done; next = await reader.read()) outgoing.write(next.value);
    outgoing.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
};

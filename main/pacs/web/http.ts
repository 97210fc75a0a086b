import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { nodeError, socketError, timeoutError, tlsOptions } from '../connection';
import type { NodeEntry } from '../nodes-file';
import { Rejection } from '../peer';

const MOST_REDIRECTS = 5;

export interface HttpRequest {
  /** Below the node's address, with its query. */
  path: string;
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: Buffer[];
}

export interface HttpAnswer {
  status: number;
  headers: IncomingMessage['headers'];
  /** To be read to its end, or dropped with `discard`. */
  chunks: AsyncIterable<Buffer>;
  discard(): void;
}

function authorization({ node, secret }: NodeEntry): Record<string, string> {
  if (node.login === 'none') return {};
  const basic = Buffer.from(`${node.user}:${secret}`).toString('base64');
  return { Authorization: node.login === 'token' ? `Bearer ${secret}` : `Basic ${basic}` };
}

/** Requests to one origin, and to no other. Its own agent keeps proxies that the environment names out of the way. */
export class HttpClient {
  private readonly base: URL;
  private readonly agent: http.Agent;

  constructor(
    private readonly entry: NodeEntry,
    url: string,
    private readonly signal: AbortSignal,
  ) {
    this.base = new URL(url.replace(/\/*$/, '/'));
    this.agent =
      this.base.protocol === 'https:'
        ? new https.Agent({ keepAlive: true, ...tlsOptions(entry.node) })
        : new http.Agent({ keepAlive: true });
  }

  async send(request: HttpRequest): Promise<HttpAnswer> {
    const { node } = this.entry;
    let url = new URL(request.path, this.base);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const answer = await this.exchange(url, request);
      const { status, headers } = answer;
      if (status === 401 || status === 403) {
        answer.discard();
        const cause =
          status === 403
            ? 'it does not allow this'
            : node.login === 'none'
              ? 'it needs a login'
              : 'it refused the login';
        throw new Rejection(nodeError(node, `${cause} (HTTP ${status})`).message);
      }
      if (![301, 302, 303, 307, 308].includes(status)) return answer;
      answer.discard();
      const target = headers.location && URL.canParse(headers.location, url.href) && new URL(headers.location, url);
      if (!target || target.origin !== this.base.origin)
        throw nodeError(
          node,
          'it redirects to another server, which Halftone does not follow. Enter that address if you trust it',
        );
      url = target;
    }
    throw nodeError(node, 'it redirects without end');
  }

  close(): void {
    this.agent.destroy();
  }

  private exchange(url: URL, asked: HttpRequest): Promise<HttpAnswer> {
    const { headers, body } = asked;
    const { entry, agent, signal } = this;
    const length = body && { 'Content-Length': String(body.reduce((sum, part) => sum + part.length, 0)) };
    return new Promise((resolve, reject) => {
      let [timedOut, answered] = [false, false];
      const failure = (error: unknown): unknown =>
        signal.aborted ? signal.reason : timedOut ? timeoutError(entry.node) : socketError(entry.node, error);
      const request = (url.protocol === 'https:' ? https : http).request(url, {
        agent,
        signal,
        method: body ? 'POST' : 'GET',
        timeout: 1000 * entry.node.timeout,
        headers: { ...headers, ...length, ...authorization(entry) },
      });
      request.on('timeout', () => {
        timedOut = true;
        request.destroy();
      });
      request.on('error', (error: NodeJS.ErrnoException) => {
        if (answered) return;
        // A server may close a kept connection just as it is used again. Every request here can safely be repeated.
        const stale = request.reusedSocket && !timedOut && ['ECONNRESET', 'EPIPE'].includes(error.code ?? '');
        if (stale) resolve(this.exchange(url, asked));
        else reject(failure(error));
      });
      request.on('response', (response) => {
        answered = true;
        async function* chunks(): AsyncGenerator<Buffer> {
          try {
            yield* response;
          } catch (error) {
            throw failure(error);
          }
          // An answer that states no length ends without an error when its connection is closed.
          if (signal.aborted || timedOut) throw failure(null);
        }
        const discard = (): void => void response.destroy();
        resolve({ status: response.statusCode ?? 0, headers: response.headers, chunks: chunks(), discard });
      });
      for (const part of body ?? []) request.write(part);
      request.end();
    });
  }
}

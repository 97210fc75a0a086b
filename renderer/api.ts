import type { z } from 'zod';
import type { Call } from '@core/api/call';
import type { DesktopBridge } from '@core/api/desktop';
import { decode, decodeFrames, encode, WIRE_TYPE } from '@core/api/wire';
import { isAbort } from '@core/errors';

export interface CallOptions {
  signal?: AbortSignal;
  /** Only jobs report it. */
  onProgress?: (share: number) => void;
}

/** A small request goes on after the page has closed, so that the last save is not lost with it. */
const MOST_KEEPALIVE_BYTES = 2 ** 14;

/** The host did not answer, or stopped in the middle. Trying again may help. */
export class HostUnreachable extends Error {
  constructor() {
    super('Halftone’s host does not answer. Check that it is still running.');
  }
}

/** The desktop shell's own abilities; undefined in a browser. */
export const desktop = (window as { halftone?: DesktopBridge<File> }).halftone;

/** The browser shell's token. The desktop shell needs none. */
const token = new URLSearchParams(location.search).get('token');

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function answerOf(
  response: Response,
  { onProgress }: CallOptions,
): Promise<{ output: unknown } | { error: string }> {
  if (response.status === 401)
    return { error: 'This address’s token is not valid. Open the address that Halftone printed.' };
  if (response.headers.get('Content-Type') === WIRE_TYPE) {
    return decode(new Uint8Array(await response.arrayBuffer())) as { output: unknown } | { error: string };
  }
  if (response.status === 403) return { error: `The host refused the request: ${await response.text()}` };
  if (response.ok && response.body) {
    for await (const frame of decodeFrames(chunksOf(response.body))) {
      if ('progress' in frame) onProgress?.(frame.progress);
      else return frame;
    }
  }
  throw new HostUnreachable();
}

let [callsInFlight, lastAnswer] = [0, 0];

/** Resolves once the host has not been asked for a while, or after `most` milliseconds. */
export async function whenHostIsIdle(idle: number, most: number): Promise<void> {
  const end = performance.now() + most;
  do await new Promise((resume) => setTimeout(resume, idle / 2));
  while (performance.now() < end && (callsInFlight > 0 || performance.now() - lastAnswer < idle));
}

/** Asks the host. A failure is an Error with a message for the user; a cancel is an AbortError. */
export async function call<Schema extends z.ZodType, Output>(
  { name }: Call<Schema, Output>,
  input: z.input<Schema>,
  options: CallOptions & { keepalive?: boolean } = {},
): Promise<Output> {
  const body = encode(input);
  callsInFlight++;
  const answer = await fetch(`api/${name}`, {
    method: 'POST',
    cache: 'no-store',
    headers: { 'Content-Type': WIRE_TYPE, ...(token && { Authorization: `Bearer ${token}` }) },
    body,
    keepalive: options.keepalive && body.length <= MOST_KEEPALIVE_BYTES,
    signal: options.signal,
  })
    .then((response) => answerOf(response, options))
    .catch((error: unknown) => {
      throw isAbort(error) ? error : new HostUnreachable();
    })
    .finally(() => ([callsInFlight, lastAnswer] = [callsInFlight - 1, performance.now()]));
  if ('error' in answer) throw new Error(answer.error);
  return answer.output as Output;
}

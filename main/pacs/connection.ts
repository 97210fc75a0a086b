// What DIMSE and DICOMweb have in common below their messages.
import fs from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { InputError } from '@core/errors';
import { addressText, type PacsNode } from '@core/pacs/node';
import { causeOf } from '@main/study/file-bytes';

function readPem(file: string, holds: RegExp, what: string): string {
  try {
    const text = fs.readFileSync(file, 'latin1');
    if (!holds.test(text)) throw new InputError(`it holds no ${what} in PEM form`);
    return text;
  } catch (error) {
    throw new InputError(`${file}: ${causeOf(error)}.`);
  }
}

export function tlsOptions({ authorityFile, certificateFile }: PacsNode): ConnectionOptions {
  const own = certificateFile && readPem(certificateFile, /BEGIN (RSA |EC )?PRIVATE KEY/, 'unencrypted key');
  return {
    // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
    rejectUnauthorized: true,
    minVersion: 'TLSv1.2',
    ...(authorityFile && { ca: readPem(authorityFile, /BEGIN CERTIFICATE/, 'certificate') }),
    ...(own && { cert: own, key: own }),
  };
}

const DROPPED = 'the connection was lost';

/** By Node's error codes. */
const CAUSES: [RegExp, string][] = [
  [/^ECONNREFUSED/, 'the connection was refused. Check the address and the port'],
  [/^(ENOTFOUND|EAI_)/, 'its host name was not found'],
  [/^E(HOST|NET)(UNREACH|DOWN)/, 'it cannot be reached from this network'],
  [/^(ECONNRESET|EPIPE|ECONNABORTED|ERR_STREAM_PREMATURE_CLOSE)/, DROPPED],
  [/^ERR_TLS_CERT_ALTNAME/, 'its certificate is for another host'],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, 'its certificate has expired, or is not valid yet'],
  [/^ERR_SSL_.*ALERT.*(CERTIFICATE|UNKNOWN_CA)/, 'it asks for a client certificate that it trusts'],
  [
    /CERT|^UNABLE_TO_|^INVALID_CA/,
    'its certificate is not trusted. If your hospital issued it, name the hospital’s CA file',
  ],
  [/^(ERR_SSL_|ERR_OSSL_|EPROTO)/, 'no TLS connection could be made. Check the port and the certificate files'],
  [/^HPE_/, 'it does not answer in HTTP. Check the address and the port'],
];

export const nodeError = ({ name, address }: PacsNode, cause: string): InputError =>
  new InputError(`${name} (${addressText(address)}): ${cause}.`);

export const droppedError = (node: PacsNode): InputError => nodeError(node, DROPPED);

export const timeoutError = (node: PacsNode): InputError => nodeError(node, `no answer came for ${node.timeout} s`);

/** By its code alone, since a library's message may quote a request. */
export function socketError(node: PacsNode, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = String((error as NodeJS.ErrnoException).code ?? 'unknown cause');
  if (code === 'ETIMEDOUT') return timeoutError(node);
  return nodeError(node, CAUSES.find(([codes]) => codes.test(code))?.[1] ?? `the connection failed (${code})`);
}

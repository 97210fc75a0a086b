import { z } from 'zod';

export const DEFAULT_PORT = 104;
export const DEFAULT_OWN_TITLE = 'HALFTONE';
export const DEFAULT_TIMEOUT = 60;

export const LOGINS = { none: 'None', password: 'User name and password', token: 'Token' };

const line = (most: number) =>
  z
    .string()
    .trim()
    .max(most, `A field has more than ${most} characters.`)
    .regex(/^\P{Cc}*$/u, 'A field holds a control character.');

/** PS3.5 6.2, the VR AE. */
const title = z
  .string()
  .trim()
  .regex(/^[ -[\]-~]{1,16}$/, 'An AE title has 1 to 16 ASCII characters, and no backslash.');

const PORT_RULE = 'The port is a whole number from 1 to 65535.';

const dimseAddress = z.object({
  protocol: z.literal('dimse'),
  host: z
    .string()
    .trim()
    .regex(/^([\w.-]+|[\da-f.]*(:[\da-f.]*){2,})$/i, 'The host is a name or an IP address, without a port.'),
  port: z.int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE),
  title,
  ownTitle: title,
  tls: z.boolean(),
});

const webAddress = z.object({
  protocol: z.literal('web'),
  // An address is shown in lists and messages, so it has no room for a secret.
  url: z
    .string()
    .trim()
    .pipe(z.url({ protocol: /^https?$/, error: 'The address must be a URL that begins with https:// or http://.' }))
    .refine(
      (url) => !/[@?#]/.test(url),
      'The address may hold no user name, password or query. Use the login instead.',
    ),
});

const TIMEOUT_RULE = 'The time-out is from 1 to 3600 seconds.';

/** A PACS or another DICOM peer, as the page may see it: without its password or token. */
export const nodeSchema = z
  .object({
    name: line(64).min(1, 'The node needs a name.'),
    address: z.discriminatedUnion('protocol', [dimseAddress, webAddress]),
    login: z.enum(['none', 'password', 'token']),
    user: line(256),
    /** A PEM file of the authorities that may vouch for the node, in place of the public ones. */
    authorityFile: line(4096),
    /** A PEM file with Halftone's own certificate and key, for a node that asks for one. */
    certificateFile: line(4096),
    /** Seconds of silence after which Halftone gives up. */
    timeout: z.number(TIMEOUT_RULE).min(1, TIMEOUT_RULE).max(3600, TIMEOUT_RULE),
  })
  .refine(({ login, user }) => login !== 'password' || user, 'A password needs a user name.')
  .refine(
    (node) => usesTls(node.address) || !(node.authorityFile || node.certificateFile),
    'Certificate files are of no use without TLS.',
  );

export const secretSchema = z.string().max(16384, 'The password or token is too long.');

export type PacsNode = z.infer<typeof nodeSchema>;
export type DimseAddress = z.infer<typeof dimseAddress>;
export type Address = DimseAddress | z.infer<typeof webAddress>;

export function usesTls(address: Address): boolean {
  return address.protocol === 'dimse' ? address.tls : /^https:/i.test(address.url);
}

export function addressText(address: Address): string {
  if (address.protocol === 'web') return address.url;
  const { title, host, port, tls } = address;
  return `${title} at ${host.includes(':') ? `[${host}]` : host}:${port}${tls ? ' with TLS' : ''}`;
}

/** What would travel unencrypted. */
export function exposureWarning({ address, login }: Pick<PacsNode, 'address' | 'login'>): string | undefined {
  if (usesTls(address)) return undefined;
  return `This node does not use TLS: ${login === 'none' ? '' : `your ${login} and `}patients’ data travel unencrypted.`;
}

/** Whether a secret that was entered for one node may serve the other. It never follows a change of address. */
export function sharesLogin(a: PacsNode, b: PacsNode): boolean {
  const destination = ({ address, login, user }: PacsNode): string => [addressText(address), login, user].join('\n');
  return destination(a) === destination(b);
}

/** The first thing that is wrong with a form, in words that never quote it. */
export const problemWith = (schema: z.ZodType, value: unknown): string | undefined =>
  schema.safeParse(value).error?.issues[0].message;

import net from 'node:net';
import tls from 'node:tls';
import dimse from 'dcmjs-dimse';
import type { DimseAddress } from '@core/pacs/node';
import { droppedError, nodeError, socketError, timeoutError, tlsOptions } from '../connection';
import type { Kind } from '../instance';
import type { NodeEntry } from '../nodes-file';
import { Rejection } from '../peer';
import { Channel, type Command, type Message } from './channel';

const { PresentationContextResult, UserIdentityType } = dimse.constants;

/** A presentation context to propose. With `receives`, the node is the one to send such objects, as in a C-GET. */
export interface Proposal {
  sopClass: string;
  syntaxes: string[];
  receives?: boolean;
}

/** Their ids are the odd numbers of one byte. */
export const MOST_CONTEXTS = 128;

const RELEASE_MILLISECONDS = 1000;

/** PS3.8 9.3.4, by source and reason. */
function rejectionText({ title, ownTitle }: DimseAddress, source: number, reason: number): string {
  if (source === 3) return 'it is too busy. Try again later';
  if (source === 1 && reason === 3) return `it does not know Halftone’s AE title, ${ownTitle}`;
  if (source === 1 && reason === 7) return `its AE title is not ${title}`;
  return 'it gave no reason. Check both AE titles and the login, and that the node knows this computer';
}

function associationRequest({ node, secret }: NodeEntry, address: DimseAddress, proposals: Proposal[]) {
  const request = new dimse.association.Association(address.ownTitle, address.title);
  for (const [n, { sopClass, syntaxes, receives }] of proposals.entries()) {
    const context = request.getPresentationContext(request.addPresentationContext(sopClass, 2 * n + 1));
    for (const syntax of syntaxes) context.addTransferSyntaxUid(syntax);
    // A role is stated once for each SOP class (PS3.7 D.3.3.4).
    if (receives && proposals.findIndex((other) => other.sopClass === sopClass) === n) context.setProviderRole(true);
  }
  if (node.login !== 'none') {
    // The library writes a byte for each character, and the fields are UTF-8 (PS3.7 D.3.3.7).
    const [user, password] = [node.user, secret].map((text) => Buffer.from(text).toString('latin1'));
    const byToken = node.login === 'token';
    request.setNegotiateUserIdentity(true);
    request.setUserIdentityType(byToken ? UserIdentityType.Jwt : UserIdentityType.UsernameAndPasscode);
    request.setUserIdentityPrimaryField(byToken ? secret : user);
    request.setUserIdentitySecondaryField(byToken ? '' : password);
  }
  return request;
}

/** One outgoing DICOM association, whose messages are awaited one by one. */
export class Association {
  private readonly socket: net.Socket;
  private readonly channel: Channel;
  private readonly request;
  private readonly inbox: Message[] = [];
  private accepted = false;
  private failure?: Error;
  private wake = (): void => {};

  constructor(entry: NodeEntry, address: DimseAddress, proposals: Proposal[], signal: AbortSignal) {
    const { node } = entry;
    const { host, port } = address;
    signal.throwIfAborted();
    this.request = associationRequest(entry, address, proposals);
    this.socket = address.tls
      ? tls.connect({ host, port, servername: net.isIP(host) ? undefined : host, ...tlsOptions(node) })
      : net.connect({ host, port });
    const cancel = (): void => this.abort(signal.reason as Error);
    signal.addEventListener('abort', cancel);
    this.socket
      .setNoDelay()
      // Not before the certificate has been verified, since the request may hold a password.
      .once(address.tls ? 'secureConnect' : 'connect', () => this.channel.sendAssociationRequest(this.request))
      .on('error', (error) => this.abort(socketError(node, error)))
      .on('timeout', () => this.abort(timeoutError(node)))
      .on('close', () => {
        signal.removeEventListener('abort', cancel);
        const hungUp = 'it hung up without an answer. Check the port, the AE titles and whether it needs TLS';
        this.abort(this.accepted ? droppedError(node) : nodeError(node, hungUp));
      });
    this.channel = new Channel(this.socket, node.timeout, (message) => {
      this.inbox.push(message);
      this.wake();
    });
    this.channel.on('associationAccepted', () => {
      this.accepted = true;
      this.wake();
    });
    this.channel.on('associationRejected', ({ source, reason }: { source: number; reason: number }) => {
      const { message } = nodeError(node, `it refused the association: ${rejectionText(address, source, reason)}`);
      this.abort(new Rejection(message));
    });
    for (const event of ['abort', 'associationReleaseRequested'])
      this.channel.on(event, () =>
        this.abort(
          new Rejection(
            nodeError(node, `it broke off the association. It may not allow this to ${address.ownTitle}`).message,
          ),
        ),
      );
    this.channel.on('networkError', () =>
      this.abort(nodeError(node, 'its answer is not DICOM. Check the port, and whether it needs TLS')),
    );
    this.channel.on('associationReleaseResponse', () => this.socket.destroy());
  }

  get isOpen(): boolean {
    return !this.failure;
  }

  whenAccepted(): Promise<void> {
    return this.until(() => this.accepted);
  }

  /** The contexts that the node has accepted. */
  contexts(): (Kind & { id: number })[] {
    return this.request.getPresentationContexts().flatMap(({ id, context }) => {
      if (context.getResult() !== PresentationContextResult.Accept) return [];
      return { id, sopClass: context.getAbstractSyntaxUid(), syntax: context.getAcceptedTransferSyntaxUid() ?? '' };
    });
  }

  send(contextId: number, command: Command, body?: Buffer): void {
    if (this.failure) throw this.failure;
    this.channel.sendMessage(contextId, command, body, this.request.getMaxPduLength());
  }

  async receive(): Promise<Message> {
    await this.until(() => this.inbox.length > 0);
    return this.inbox.shift()!;
  }

  async release(): Promise<void> {
    if (this.failure) return;
    const timer = setTimeout(() => this.socket.destroy(), RELEASE_MILLISECONDS);
    this.channel.sendAssociationReleaseRequest();
    await new Promise((resolve) => this.socket.once('close', resolve));
    clearTimeout(timer);
  }

  /** The first cause is the one that counts. */
  abort(cause = new Error('The association was ended.')): void {
    if (this.failure) return;
    this.failure = cause;
    if (this.accepted && this.socket.writable) this.channel.sendAbort();
    this.socket.destroy();
    this.wake();
  }

  private async until(condition: () => boolean): Promise<void> {
    while (!condition()) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}

import dimse from 'dcmjs-dimse';
import type { DimseAddress } from '@core/pacs/node';
import { filesText } from '@core/pacs/transfer';
import { encodeTags, fileStart } from '@main/share/elements';
import { Dataset } from '@main/study/dicom/dataset';
import { Framer, type Encoding } from '@main/study/dicom/framing';
import { SYNTAX } from '@main/study/dicom/syntaxes';
import { nodeError } from '../connection';
import type { Instance, Kind } from '../instance';
import type { NodeEntry } from '../nodes-file';
import { orRefusal, Refusal, Rejection, type Keys, type Level, type Matches, type Peer, type Wanted } from '../peer';
import { isPending, isWarning, STATUS, statusText } from '../statuses';
import { Association, type Proposal } from './association';
import type { Command, Message } from './channel';
import { convert } from './convert';
import { receivingProposals, sendingProposals, UNCOMPRESSED } from './proposals';

const { SopClass, Priority } = dimse.constants;

/** The Command Field of requests (PS3.7 E.1). A response sets the highest bit. */
const FIELD = { store: 0x0001, get: 0x0010, find: 0x0020, echo: 0x0030 };
const RESPONSE_BIT = 0x8000;

const SERVICES = {
  echo: { sopClass: SopClass.Verification, name: 'C-ECHO' },
  find: {
    sopClass: SopClass.StudyRootQueryRetrieveInformationModelFind,
    name: 'searches (C-FIND)',
  },
  get: {
    sopClass: SopClass.StudyRootQueryRetrieveInformationModelGet,
    name: 'C-GET. C-MOVE would need Halftone to listen on the network, so ask for C-GET or DICOMweb to be allowed',
  },
};

/** Of one C-GET, so that its list of UIDs stays short. */
const MOST_INSTANCES = 200;

const encodingOf = (syntax: string): Encoding => ({ explicit: syntax !== SYNTAX.implicit, bigEndian: false });

function encodeIdentifier(keys: Keys, syntax: string): Buffer {
  // Some older nodes refuse UTF-8, so it is declared only where it is needed.
  const characterSet = /[^ -~]/.test(Object.values(keys).join()) && { SpecificCharacterSet: 'ISO_IR 192' };
  return encodeTags({ ...characterSet, ...keys }, encodingOf(syntax));
}

/** By Halftone's own reader, which knows every character set. */
function decodeIdentifier(body: Buffer, syntax: string, keywords: string[]): Keys {
  const framer = new Framer(body);
  const { elements } = framer.dataset(0, encodingOf(syntax));
  const dataset = new Dataset(framer, elements);
  return Object.fromEntries(keywords.map((keyword) => [keyword, dataset.text(keyword)]));
}

const statusOf = ({ command }: Message): number => Number(command.Status);

/** A node that is reached by DIMSE (PS3.7), in the Study Root model. It keeps one association open at most. */
export class DimsePeer implements Peer {
  private current?: { key: string; association: Association };
  private messageId = 0;

  constructor(
    private readonly entry: NodeEntry,
    private readonly address: DimseAddress,
    private readonly signal: AbortSignal,
  ) {}

  async echo(): Promise<void> {
    const answer = await this.answer((await this.ask('echo')).association);
    if (statusOf(answer) !== STATUS.success) throw this.refusal('the echo', answer);
  }

  async find(level: Level, keys: Keys, most: number): Promise<Matches> {
    const { association, syntax } = await this.ask('find', { ...keys, QueryRetrieveLevel: level });
    const rows: Keys[] = [];
    for (;;) {
      const answer = await this.answer(association);
      const status = statusOf(answer);
      if (!isPending(status)) {
        // A node that limits its answers ends them with a cancel or a failure.
        if (status !== STATUS.success && rows.length === 0) throw this.refusal('the search', answer);
        return { rows, more: status !== STATUS.success };
      }
      if (rows.length === most) {
        // Many nodes go on for long after a C-CANCEL.
        association.abort();
        return { rows, more: true };
      }
      try {
        rows.push(decodeIdentifier(answer.body, syntax, Object.keys(keys)));
      } catch {
        throw nodeError(this.entry.node, 'its answer is damaged');
      }
    }
  }

  async fetch(wanted: Wanted, receive: (file: Buffer) => Promise<boolean>): Promise<void> {
    const { studyUid, seriesUid, instanceUids } = wanted;
    const keys = {
      QueryRetrieveLevel: instanceUids ? 'IMAGE' : seriesUid ? 'SERIES' : 'STUDY',
      StudyInstanceUID: studyUid,
      ...(seriesUid && { SeriesInstanceUID: seriesUid }),
    };
    if (!instanceUids) return this.get(keys, wanted, receive);
    let refusal: Refusal | undefined;
    for (let first = 0; first < instanceUids.length; first += MOST_INSTANCES) {
      const SOPInstanceUID = instanceUids.slice(first, first + MOST_INSTANCES).join('\\');
      refusal = (await orRefusal(this.get({ ...keys, SOPInstanceUID }, wanted, receive))) ?? refusal;
    }
    if (refusal) throw refusal;
  }

  async store(instance: Instance, kinds: Kind[]): Promise<string[]> {
    const { name } = this.entry.node;
    const association = await this.associate(sendingProposals(kinds, instance));
    const offered = association.contexts().filter(({ sopClass }) => sopClass === instance.sopClass);
    const [context] = [instance.syntax, ...UNCOMPRESSED].flatMap((one) =>
      offered.filter(({ syntax }) => syntax === one),
    );
    if (!context) throw new Refusal(`${name} does not take the SOP class ${instance.sopClass}.`);
    const asItIs = context.syntax === instance.syntax;
    const body = asItIs ? instance.body : await convert(instance, context.syntax);
    if (!body)
      throw new Refusal(`${name} does not take the transfer syntax ${instance.syntax}, which is not converted.`);
    const command = { Priority: Priority.Medium, AffectedSOPInstanceUID: instance.instanceUid };
    // A deflated data set is padded to an even length (PS3.5 A.5).
    const padded = context.syntax === SYNTAX.deflated && body.length % 2 ? Buffer.concat([body, Buffer.of(0)]) : body;
    this.request(association, context, FIELD.store, command, padded);
    // Some nodes end the association over a file that they cannot read, which must not hold up the others for ever.
    const answer = await this.answer(association).catch((error: unknown) => {
      throw error instanceof Rejection ? new Refusal(`${name} broke off the association when it was sent.`) : error;
    });
    const status = statusOf(answer);
    if (status !== STATUS.success && !isWarning(status)) throw this.refusal('it', answer);
    const encoding = context.syntax === SYNTAX.implicit ? 'implicit' : 'explicit';
    return [
      ...(asItIs ? [] : [`${name} does not take the syntax ${instance.syntax}, and got uncompressed ${encoding} VR.`]),
      ...(status === STATUS.success ? [] : [`${name} stored it, but ${statusText(status)}.`]),
    ];
  }

  async close(): Promise<void> {
    await this.current?.association.release();
  }

  private async get(keys: Keys, wanted: Wanted, receive: (file: Buffer) => Promise<boolean>): Promise<void> {
    const { association } = await this.ask('get', keys, receivingProposals(wanted));
    const contexts = association.contexts();
    let declined = 0;
    const take = async ({ contextId, command, body }: Message): Promise<void> => {
      const { AffectedSOPClassUID, AffectedSOPInstanceUID, MessageID } = command;
      const context = contexts.find(({ id }) => id === contextId);
      if (!context) throw nodeError(this.entry.node, 'it sent a file in a form that was not agreed');
      const header = fileStart(context.sopClass, String(AffectedSOPInstanceUID), context.syntax);
      const kept = await receive(Buffer.concat([header, body]));
      if (!kept) declined++;
      association.send(contextId, {
        AffectedSOPClassUID,
        AffectedSOPInstanceUID,
        CommandField: FIELD.store | RESPONSE_BIT,
        MessageIDBeingRespondedTo: MessageID,
        Status: kept ? STATUS.success : STATUS.cannotUnderstand,
      });
    };
    let answer: Message;
    do answer = await this.answer(association, take);
    while (isPending(statusOf(answer)));
    const [status, failed] = [statusOf(answer), Number(answer.command.NumberOfFailedSuboperations) || 0];
    if (failed > declined) throw new Refusal(`${this.entry.node.name} could not send ${filesText(failed - declined)}.`);
    if (status !== STATUS.success && declined === 0) throw this.refusal('to send all files', answer);
  }

  private async associate(proposals: Proposal[]): Promise<Association> {
    const key = JSON.stringify(proposals);
    if (this.current?.key !== key || !this.current.association.isOpen) {
      await this.close();
      this.current = { key, association: new Association(this.entry, this.address, proposals, this.signal) };
    }
    await this.current.association.whenAccepted();
    return this.current.association;
  }

  private async ask(service: keyof typeof SERVICES, keys?: Keys, further: Proposal[] = []) {
    const { sopClass, name } = SERVICES[service];
    const association = await this.associate([{ sopClass, syntaxes: UNCOMPRESSED }, ...further]);
    const context = association.contexts().find((one) => one.sopClass === sopClass);
    if (!context) throw new Rejection(nodeError(this.entry.node, `it does not offer ${name}`).message);
    const body = keys && encodeIdentifier(keys, context.syntax);
    this.request(association, context, FIELD[service], keys ? { Priority: Priority.Medium } : {}, body);
    return { association, syntax: context.syntax };
  }

  private request(
    association: Association,
    context: Kind & { id: number },
    field: number,
    rest: Command,
    body?: Buffer,
  ): void {
    this.messageId = (this.messageId % 0xffff) + 1;
    const command = { AffectedSOPClassUID: context.sopClass, CommandField: field, MessageID: this.messageId, ...rest };
    association.send(context.id, command, body);
  }

  /** The next response to the last request. The files that come before it go to `take`. */
  private async answer(association: Association, take?: (message: Message) => Promise<void>): Promise<Message> {
    for (;;) {
      const message = await association.receive();
      const { CommandField, MessageIDBeingRespondedTo } = message.command;
      if (take && CommandField === FIELD.store) await take(message);
      else if (Number(CommandField) & RESPONSE_BIT && MessageIDBeingRespondedTo === this.messageId) return message;
      else throw nodeError(this.entry.node, 'it answered something that was not asked');
    }
  }

  /** The node's own comment is left out, since it may quote a patient or the login. */
  private refusal(what: string, answer: Message): Refusal {
    return new Refusal(`${this.entry.node.name} refused ${what}: ${statusText(statusOf(answer))}.`);
  }
}

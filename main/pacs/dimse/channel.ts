import type { Socket } from 'node:net';
import dimse from 'dcmjs-dimse';

type RootLogger = typeof dimse.log & { getLogger(name: string): typeof dimse.log };

// Its log names AE titles and quotes values, on standard output.
dimse.log.setLevel('silent');
(dimse.log as RootLogger).getLogger('validation.dcmjs').setLevel('silent');

/** The elements of a command set (PS3.7 annex E), by keyword. */
export type Command = Partial<Record<string, unknown>>;

export interface Message {
  contextId: number;
  command: Command;
  /** The data set as it was sent; empty without one. */
  body: Buffer;
}

const NO_DATA_SET = 0x0101;

/** The library gives it the bytes that it would otherwise have encoded anew. */
class RawDataset extends dimse.Dataset {
  constructor(private readonly bytes: Buffer) {
    super({});
  }

  override getDenaturalizedDataset(): Buffer {
    return this.bytes;
  }
}

// What dcmjs-dimse has but does not declare, which is why its version is pinned.
interface Fragment {
  getPresentationContextId(): number;
  getValue(): Buffer;
  isCommand(): boolean;
  isLastFragment(): boolean;
}

interface Sender {
  _sendPDataTF(message: unknown, contextId: number, mostPduBytes: number): void;
}

/**
 * dcmjs-dimse's protocol machine on a socket of ours. `Scp` is the only way to it that the library exports, and listens
 * nowhere. The library would parse and encode each data set, which loses private elements, and would take the status
 * FF01 for a last answer. So here it does the PDUs and the command sets, and data sets pass by it as bytes.
 */
export class Channel extends dimse.Scp {
  private fragments: Buffer[] = [];
  private command: Command = {};

  constructor(
    socket: Socket,
    idleSeconds: number,
    private readonly onMessage: (message: Message) => void,
  ) {
    // The other two time-outs would end a long upload, during which nothing is received.
    super(socket, { connectTimeout: 1000 * idleSeconds, associationTimeout: Infinity, pduTimeout: Infinity });
  }

  sendMessage(contextId: number, command: Command, body: Buffer | undefined, mostPduBytes: number): void {
    const commandSet = new dimse.Dataset({ ...command, CommandDataSetType: body ? 0 : NO_DATA_SET });
    const message = { getCommandDataset: () => commandSet, getDataset: () => body && new RawDataset(body) };
    // Fragments must be of even length.
    (this as unknown as Sender)._sendPDataTF(message, contextId, mostPduBytes - (mostPduBytes % 2));
  }

  /** The association deals with it. */
  override associationReleaseRequested(): void {}

  /** The library calls it with each P-DATA-TF. */
  _processPDataTf(pdu: { getPdvs(): Fragment[] }): void {
    for (const fragment of pdu.getPdvs()) {
      this.fragments.push(fragment.getValue());
      if (!fragment.isLastFragment()) continue;
      const bytes = Buffer.concat(this.fragments.splice(0));
      if (fragment.isCommand()) this.command = new dimse.Dataset(bytes).getElements();
      if (fragment.isCommand() && this.command.CommandDataSetType !== NO_DATA_SET) continue;
      const body = fragment.isCommand() ? Buffer.alloc(0) : bytes;
      this.onMessage({ contextId: fragment.getPresentationContextId(), command: this.command, body });
    }
  }
}

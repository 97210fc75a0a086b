// Other character sets, unknown VRs and all else that is not plain. dcmjs is loaded when the first of them is met.
import { createRequire } from 'node:module';
import type Dcmjs from 'dcmjs';
import type { Element, Encoding } from './framing';
import { valuesInText, type Value } from './plain-values';
import { SYNTAX } from './syntaxes';

let loaded: typeof Dcmjs | undefined;

export function dcmjs(): (typeof Dcmjs)['data'] {
  if (!loaded) {
    loaded = createRequire(import.meta.url)('dcmjs') as typeof Dcmjs;
    // Its messages can quote a file's text, which may be a patient's name.
    loaded.log.setLevel('silent');
    loaded.log.getLogger('validation.dcmjs').setLevel('silent');
  }
  return loaded.data;
}

const syntaxOf = ({ explicit, bigEndian }: Encoding): string =>
  bigEndian ? SYNTAX.bigEndian : explicit ? SYNTAX.explicit : SYNTAX.implicit;

const copyOf = (bytes: Buffer, { start, end }: Element): ArrayBufferLike =>
  bytes.buffer.slice(bytes.byteOffset + start, bytes.byteOffset + end);

/** From the Specific Character Set, whose values are `names`. The result keeps none of the file's other bytes. */
export function decoderMaker(bytes: Buffer, characterSet: Element, names: string): () => unknown {
  const [copy, syntax] = [copyOf(bytes, characterSet), syntaxOf(characterSet)];
  return () => {
    // Latin-9 is the one character set that dcmjs lacks.
    if (/^ISO[_ ](2022 )?IR 203$/.test(names)) return new TextDecoder('iso-8859-15');
    // Reading the character set leaves its decoder on the stream.
    const { DicomMessage, ReadBufferStream } = dcmjs();
    const stream = new ReadBufferStream(copy, {});
    DicomMessage._read(stream, syntax, { ignoreErrors: true });
    return stream.decoder;
  };
}

/** None where it cannot be parsed. `signed` is of the pixels. */
export function dcmjsValues(bytes: Buffer, element: Element, signed: boolean, decoder?: unknown): Value[] {
  const { DicomMessage, ReadBufferStream } = dcmjs();
  try {
    const options = { forceStoreRaw: true, pixelRepresentation: Number(signed) };
    const stream = new ReadBufferStream(copyOf(bytes, element), { decoder });
    const { vr, rawValues } = DicomMessage._readTag(stream, syntaxOf(element), options);
    // The raw values, because dcmjs would read the decimal string "0,5" as 5.
    return [rawValues].flat().flatMap((raw): Value[] => {
      if (typeof raw === 'number' || typeof raw === 'bigint') return [Number(raw)];
      // A private element without a VR is bytes to dcmjs; those that matter here hold text.
      const text = vr.type === 'UN' ? bytes.toString('latin1', element.value, element.end) : raw;
      return typeof text === 'string' ? valuesInText(text, vr.type) : [];
    });
  } catch {
    return [];
  }
}

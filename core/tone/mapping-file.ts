// A mapping as a file, which the app writes and reads, and the command line takes.
import { z } from 'zod';
import { InputError } from '../errors';
import { localPartOf, mappingSchema, type Mapping } from './mapping';

const [FORMAT, VERSION] = ['halftone-mapping', 1];
export const MOST_MAPPING_BYTES = 2 ** 22;

const headSchema = z.object({ format: z.literal(FORMAT), version: z.int() });
const fileSchema = z.object({
  units: z.string(),
  mapping: mappingSchema.refine(
    (mapping) => !(mapping.signed && localPartOf(mapping)),
    'a local operator takes no signs',
  ),
});

/** `units` are those of the values that it maps. */
export const mappingFileText = ({ otherOperator, ...mapping }: Mapping, units: string): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, units, mapping }, null, 2)}\n`;

function parseJson(name: string, bytes: Uint8Array): unknown {
  // Windows' editors and its shell write UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch {
    throw new InputError(`${name}: it is not JSON, and so no saved mapping.`);
  }
}

export function readMappingFile(name: string, bytes: Uint8Array): z.infer<typeof fileSchema> {
  const json = parseJson(name, bytes);
  const head = headSchema.safeParse(json);
  if (!head.success) throw new InputError(`${name}: it is no mapping that Halftone has saved.`);
  if (head.data.version > VERSION) throw new InputError(`${name}: it is from a newer Halftone.`);
  const { data, error } = fileSchema.safeParse(json);
  if (data) return data;
  throw new InputError(`${name}: ${error.issues[0].path.join('.')} is wrong (${error.issues[0].message}).`);
}

/** A window in one unit would be nonsense in another. Values without a unit may be in any. */
export function mappingFor({ mapping, units: own }: z.infer<typeof fileSchema>, name: string, units: string): Mapping {
  if (own === units || own === '' || units === '') return mapping;
  throw new InputError(`${name}: it maps ${own}, and this series is in ${units}.`);
}

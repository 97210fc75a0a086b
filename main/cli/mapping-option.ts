import { readFileSync, statSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Mapping } from '@core/tone/mapping';
import { mappingFor, MOST_MAPPING_BYTES, readMappingFile } from '@core/tone/mapping-file';
import { causeOf } from '@main/study/file-bytes';

export interface MappingOption {
  mapping?: string;
}

/** It is the whole mapping, so it goes with none of the flags that make one. Call it after those are added. */
export function withMappingOption(command: Command, others: string[]): Command {
  const curve = command.options.filter(({ helpGroupHeading }) => helpGroupHeading === 'Tone curve:');
  const option = new Option('--mapping <file>', 'a mapping that the app has saved, in place of all these');
  return command.addOption(option.conflicts([...others, ...curve.map((each) => each.attributeName())]));
}

function bytesOf(file: string): Uint8Array {
  try {
    if (statSync(file).size <= MOST_MAPPING_BYTES) return readFileSync(file);
  } catch (error) {
    throw new InputError(`${file}: ${causeOf(error)}.`);
  }
  throw new InputError(`${file}: it is too large to be a saved mapping.`);
}

/** `units` are those of the voxels as they were read. */
export function savedMapping({ mapping: file }: MappingOption, units: string): Mapping | undefined {
  if (file === undefined) return undefined;
  const saved = readMappingFile(file, bytesOf(file));
  if (saved.units === 'SUV' && units !== 'SUV') throw new InputError(`${file}: it maps SUV. Add --units suv.`);
  return mappingFor(saved, file, units);
}

import { z } from 'zod';
import { InputError } from '@core/errors';
import { SerialQueue } from '@core/serial-queue';
import { readIfPresent, writePrivateFile } from './private-file';

export interface Format<Value> {
  version: number;
  /** What there is without a file. */
  empty: Value;
  /** From the JSON of this version or an earlier one. It throws on what it cannot read. */
  parse(stored: unknown): Value;
  /** What follows from a file that cannot be used, as in `changes to settings are not saved`. */
  consequence: string;
}

/** A JSON file of the user's. One that is damaged, or from a newer release, is reported and never overwritten. */
export class VersionedFile<Value extends object> {
  private readonly queue = new SerialQueue();

  constructor(
    private readonly file: string,
    private readonly format: Format<Value>,
  ) {}

  async load(): Promise<{ value: Value; problem?: string }> {
    const { empty, consequence } = this.format;
    const unusable = (cause: string) => ({
      value: empty,
      problem: `${this.file} ${cause}. It is left as it is, and ${consequence}.`,
    });
    try {
      const text = await readIfPresent(this.file);
      if (text === null) return { value: empty };
      const stored: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
      const { version } = z.object({ version: z.int() }).parse(stored);
      return version > this.format.version
        ? unusable('was written by a newer Halftone')
        : { value: this.format.parse(stored) };
    } catch {
      return unusable('is damaged or cannot be read');
    }
  }

  /** As `load`, but a problem is thrown. */
  async value(): Promise<Value> {
    const { value, problem } = await this.load();
    if (problem) throw new InputError(problem);
    return value;
  }

  /** Reads the file again first, so that another window's changes stay. */
  change(change: (value: Value) => Partial<Value>): Promise<Value> {
    return this.queue.run(async () => {
      const value = await this.value();
      const next = { ...value, ...change(value) };
      await writePrivateFile(this.file, JSON.stringify({ version: this.format.version, ...next }, null, 2));
      return next;
    });
  }
}

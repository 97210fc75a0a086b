import { InputError, messageOf } from '@core/errors';
import { SerialQueue } from '@core/serial-queue';
import type { TaskRunner } from '@main/workers/tasks';
import type { Operations } from './ask-index.task';

type Values<Name extends keyof Operations> = Parameters<Operations[Name]> extends [unknown, ...infer Rest] ? Rest : [];

/** The lock on the index tells processes apart, and not their threads. */
const queue = new SerialQueue();

/** The SQLite index, which is only ever open in a worker, and only for one operation. */
export class Index {
  constructor(
    private readonly folder: string,
    private readonly tasks: TaskRunner,
  ) {}

  async ask<Name extends keyof Operations>(name: Name, ...values: Values<Name>): Promise<ReturnType<Operations[Name]>> {
    try {
      const answer = await queue.run(() =>
        this.tasks.run('ask-index', { folder: this.folder, name, values }, { urgent: true }),
      );
      return answer as ReturnType<Operations[Name]>;
    } catch (error) {
      throw new InputError(
        `The library’s index in ${this.folder} cannot be used: ${messageOf(error).replace(/\.$/, '')}.`,
      );
    }
  }
}

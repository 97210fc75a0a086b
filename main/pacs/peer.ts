import { InputError } from '@core/errors';
import type { Instance, Kind } from './instance';

/** The node said no to one request. Others may still succeed, which they cannot after any other error. */
export class Refusal extends InputError {}

/** The node is there, but turned the whole connection or the login away. It may do so for one service only. */
export class Rejection extends InputError {}

export type Level = 'STUDY' | 'SERIES' | 'IMAGE';

export const UID_OF_LEVEL = { STUDY: 'StudyInstanceUID', SERIES: 'SeriesInstanceUID', IMAGE: 'SOPInstanceUID' };

/** Values by DICOM keyword, several of them joined by backslashes. In a query, an empty one asks for the value. */
export type Keys = Record<string, string>;

export interface Matches {
  /** Each has all the query's keys. */
  rows: Keys[];
  /** The list is known to stop short. */
  more: boolean;
}

/** A study, one series of it, or some instances of that. */
export interface Wanted {
  studyUid: string;
  seriesUid?: string;
  instanceUids?: string[];
  /** What may arrive, as far as the node has said. */
  sopClasses: string[];
  modalities: string[];
}

/** A node, by either protocol. It connects when it is first asked something, and does one thing at a time. */
export interface Peer {
  echo(): Promise<void>;
  find(level: Level, keys: Keys, most: number): Promise<Matches>;
  /** `receive` is given each DICOM file, and says whether it was kept. */
  fetch(wanted: Wanted, receive: (file: Buffer) => Promise<boolean>): Promise<void>;
  /** Resolves once the node has confirmed it, with any warnings. `kinds` are those of all the files that will go. */
  store(instance: Instance, kinds: Kind[]): Promise<string[]>;
  close(): Promise<void>;
}

/** Gives a refusal as a result. Other errors are still thrown. */
export const orRefusal = <Result>(request: Promise<Result>): Promise<Result | Refusal> =>
  request.catch((error: unknown) => (error instanceof Refusal ? error : Promise.reject(error)));

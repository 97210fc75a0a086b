import { counted } from '../text';

/** What became of a study on its way from a node, or to one. The numbers count files. */
export interface Transfer {
  /** Null where the node does not say. */
  total: number | null;
  moved: number;
  /** Those that were at the destination already. */
  present: number;
  complete: boolean;
  /** Why it is not complete. */
  problems: string[];
  warnings: string[];
}

export interface Retrieval extends Transfer {
  /** Null while no file has arrived. */
  folder: string | null;
}

export interface Sending extends Transfer {
  /** Whether the node has the report too, where one was to follow the study. */
  reportSent?: boolean;
}

export const filesText = (count: number): string => counted(count, 'file');

export function transferText(kind: 'retrieve' | 'send', node: string, transfer: Transfer): string {
  const { total, moved, present, complete } = transfer;
  const [verb, place] = kind === 'retrieve' ? [`Retrieved`, `from ${node}`] : ['Sent', `to ${node}`];
  const there = kind === 'retrieve' ? 'here' : 'there';
  if (complete && moved === 0) return `The whole study (${filesText(present)}) was ${there} already.`;
  const already = present > 0 ? ` ${present} more ${present === 1 ? 'was' : 'were'} ${there} already.` : '';
  const done = `${verb} ${filesText(moved)} ${place}.${already}`;
  if (complete) return done;
  const lacking = total === null ? 0 : total - moved - present;
  const state =
    lacking > 0 ? `${lacking} of ${filesText(total!)} ${lacking === 1 ? 'is' : 'are'} missing` : 'files may be missing';
  return `${done} The study is partial: ${state}. ${kind === 'retrieve' ? 'Retrieve' : 'Send'} it again to resume.`;
}

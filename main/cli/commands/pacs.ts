import path from 'node:path';
import { text } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import {
  addressText,
  DEFAULT_OWN_TITLE,
  DEFAULT_PORT,
  DEFAULT_TIMEOUT,
  exposureWarning,
  nodeSchema,
  problemWith,
  secretSchema,
} from '@core/pacs/node';
import { MORE_MATCHES, querySchema } from '@core/pacs/query';
import { filesText, transferText, type Transfer } from '@core/pacs/transfer';
import { displayName } from '@core/study/series';
import { copiesFolder } from '@main/library/copies';
import { NodesFile, type NodeEntry } from '@main/pacs/nodes-file';
import { partialWarnings } from '@main/study/partial-mark';
import { userFolders } from '@main/store/folders';
import type { DicomObject } from '@main/study/dicom/object';
import { groupBy } from '@main/study/grouping';
import type { TaskOptions } from '@main/workers/tasks';
import { integer, positive } from '../arguments';
import { printable, printWarnings, withScan, withWork, wrongUsage } from '../input';
import { printNotices } from '../output';

interface Output {
  json?: boolean;
}

interface NodeOptions {
  url?: string;
  host?: string;
  port: number;
  aeTitle?: string;
  ownAeTitle: string;
  tls?: boolean;
  user?: string;
  token?: boolean;
  caFile?: string;
  certificateFile?: string;
  timeout: number;
}

const nodesFile = (): NodesFile => new NodesFile(userFolders().data);

function print({ json }: Output, value: unknown, lines: string[]): void {
  if (json) console.log(JSON.stringify(value));
  else for (const line of lines) console.log(printable(line));
}

function warnOfExposure({ node }: NodeEntry): void {
  printWarnings([exposureWarning(node) ?? []].flat());
}

async function entryNamed(name: string): Promise<NodeEntry> {
  const entry = await nodesFile().get(name);
  warnOfExposure(entry);
  return entry;
}

/** Never from an argument, which other users and the shell's history can see; nor from a terminal, which shows it. */
async function readSecret(): Promise<string> {
  if (process.stdin.isTTY) throw wrongUsage('Pipe the password or token into standard input, or enter it in the app.');
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}

async function add(name: string, options: NodeOptions): Promise<void> {
  const { url, host, port, aeTitle, ownAeTitle, user = '', timeout } = options;
  if (url === undefined && !(host && aeTitle)) throw wrongUsage('Give --url, or --host and --ae-title.');
  const given = {
    name,
    address:
      url === undefined
        ? { protocol: 'dimse', host, port, title: aeTitle, ownTitle: ownAeTitle, tls: !!options.tls }
        : { protocol: 'web', url },
    login: options.token ? 'token' : user ? 'password' : 'none',
    user,
    authorityFile: options.caFile ? path.resolve(options.caFile) : '',
    certificateFile: options.certificateFile ? path.resolve(options.certificateFile) : '',
    timeout,
  };
  const secret = given.login === 'none' ? '' : await readSecret();
  const problem = problemWith(nodeSchema, given) ?? problemWith(secretSchema, secret);
  if (problem) throw wrongUsage(problem);
  const node = nodeSchema.parse(given);
  await nodesFile().save(node, secret);
  warnOfExposure({ node, secret });
}

async function list(options: Output): Promise<void> {
  const { nodes, problem } = await nodesFile().list();
  if (problem) throw new InputError(problem);
  print(
    options,
    { nodes },
    nodes.map(({ name, address }) => `${name}  ${addressText(address)}`),
  );
}

async function echo(name: string, options: Output): Promise<void> {
  const entry = await entryNamed(name);
  await withWork(({ tasks }) => tasks.run('pacs-echo', entry));
  print(options, { answers: true }, [`${name} answers.`]);
}

async function find(name: string, options: Output): Promise<void> {
  const problem = problemWith(querySchema, options);
  if (problem) throw wrongUsage(problem);
  const input = { entry: await entryNamed(name), query: querySchema.parse(options) };
  const result = await withWork(({ tasks }) => tasks.run('pacs-search', input));
  const lines = result.studies.map(({ studyUid, studyDate, patientName, patientId, modalities, description }) =>
    [studyUid, studyDate, displayName(patientName), patientId, modalities.join('/'), description].join('  '),
  );
  print(options, result, lines);
  if (result.more) printWarnings([MORE_MATCHES]);
  else if (lines.length === 0) printNotices([`${name} holds no study that matches.`]);
}

/** In steps of a tenth. */
function showProgress(): TaskOptions {
  let shown = 0;
  return {
    onProgress(share) {
      const tenths = Math.floor(10 * share);
      if (tenths > shown && tenths < 10) console.error(`${10 * (shown = tenths)} %`);
    },
  };
}

function conclude(kind: 'retrieve' | 'send', name: string, transfer: Transfer): void {
  printWarnings(transfer.warnings);
  printNotices([...transfer.problems.map((problem) => `halftone: ${problem}`), transferText(kind, name, transfer)]);
  if (!transfer.complete) process.exitCode = 1;
}

async function retrieve(
  name: string,
  studyUid: string,
  options: Output & { out?: string; patientId?: string },
): Promise<void> {
  const parent = options.out ? path.resolve(options.out) : copiesFolder(userFolders());
  const input = { entry: await entryNamed(name), study: { studyUid, patientId: options.patientId }, parent };
  const result = await withWork(({ tasks }) => tasks.run('pacs-retrieve', input, showProgress()));
  conclude('retrieve', name, result);
  print(options, result, result.folder ? [result.folder] : []);
}

function studyText(objects: DicomObject[]): string {
  const { patientName, patientId, studyDate, studyDescription } = objects[0].series;
  const parts = [displayName(patientName), patientId && `ID ${patientId}`, studyDate, studyDescription];
  return printable([...parts, filesText(objects.length)].filter(Boolean).join('  '));
}

function pickStudy(source: string, objects: DicomObject[], id?: string): DicomObject[] {
  const studies = groupBy(objects, ({ series }) => series.studyId);
  if (studies.length === 0) throw new InputError(`${source}: it holds no DICOM files.`);
  const matches = studies.filter(([{ series }]) => [undefined, series.studyId, series.studyUid].includes(id));
  if (matches.length === 1) return matches[0];
  const lines = studies.map((study) => `\n  ${study[0].series.studyId}  ${studyText(study)}`);
  const problem = matches.length === 0 ? `has no study ${id}` : `holds ${matches.length} studies`;
  throw wrongUsage(`${source} ${problem}. Choose one with --study:${lines.join('')}`);
}

async function send(name: string, source: string, options: Output & { study?: string }): Promise<void> {
  const entry = await entryNamed(name);
  const result = await withScan(source, {}, (found, { tasks }) => {
    const objects = pickStudy(source, found.objects, options.study);
    const paths = new Set(found.objects.map((object) => object.path));
    const unread = found.skipped.filter((file) => !file.harmless && !paths.has(file.path));
    const series = found.series.map(({ info }) => info).filter(({ studyId }) => studyId === objects[0].series.studyId);
    printWarnings([...unread.map((file) => `Skipped ${file.path}: ${file.reason}.`), ...partialWarnings(series)]);
    printNotices([`Sending to ${name}: ${studyText(objects)}`]);
    return tasks.run('pacs-send', { entry, objects, cacheFolder: userFolders().cache }, showProgress());
  });
  conclude('send', name, result);
  print(options, result, []);
}

export default function (program: Command): void {
  const pacs = program.command('pacs').description('search a PACS, retrieve studies from it and send studies to it');
  const withNode = (name: string, description: string): Command =>
    pacs.command(name).description(description).argument('<node>', 'its name').option('--json', 'print JSON');
  const ofDimse = (flags: string, description: string): Option => new Option(flags, description).conflicts('url');

  pacs
    .command('add')
    .description('enter a node, without connecting to it')
    .argument('<name>', 'what you call it')
    .option('--url <address>', 'the root of its DICOMweb service')
    .addOption(ofDimse('--host <name>', 'or its host, for DIMSE'))
    .addOption(ofDimse('--port <n>', 'its port').argParser(integer(1, 65535)).default(DEFAULT_PORT))
    .addOption(ofDimse('--ae-title <title>', 'its AE title'))
    .addOption(ofDimse('--own-ae-title <title>', 'Halftone’s AE title').default(DEFAULT_OWN_TITLE))
    .addOption(ofDimse('--tls', 'use DIMSE over TLS'))
    .option('--user <name>', 'log in with this name, and a password from standard input')
    .addOption(new Option('--token', 'log in with a token from standard input').conflicts('user'))
    .option('--ca-file <pem>', 'trust these certificate authorities, in place of the public ones')
    .option('--certificate-file <pem>', 'a client certificate with its key')
    .option('--timeout <seconds>', 'give up after this much silence', positive, DEFAULT_TIMEOUT)
    .action(add);
  pacs.command('list').description('list the nodes').option('--json', 'print JSON').action(list);
  pacs
    .command('remove')
    .description('forget a node and its login')
    .argument('<node>', 'its name')
    .action(async (name: string) => void (await nodesFile().remove(name)));
  withNode('echo', 'check that a node answers').action(echo);
  withNode('find', 'list the studies that match; * and ? are wild cards')
    .option('--name <name>', 'how the patient’s name begins, as in "Doe, J"')
    .option('--patient-id <id>', 'the whole patient ID')
    .option('--accession <number>', 'the whole accession number')
    .option('--modality <code>', 'one of the study’s modalities, such as PT')
    .option('--description <text>', 'a part of the study’s description')
    .option('--from <YYYY-MM-DD>', 'the first study date')
    .option('--to <YYYY-MM-DD>', 'the last')
    .action(find);
  withNode('retrieve', 'fetch a study, or what is still missing of it, and print its folder')
    .argument('<study-uid>', 'as find lists it')
    .option('--patient-id <id>', 'refuse it unless it is this patient’s')
    .option('--out <folder>', 'make the study’s folder in here, and not in the library')
    .action(retrieve);
  withNode('send', 'send a study’s DICOM files, except those that the node has')
    .argument('<path>', 'a folder, a file or an archive')
    .option('--study <id>', 'the study, where there are several; its UID will do')
    .action(send);
}

import type { Notes } from './bench';
import type { Measured } from './round';
import { median } from './work';

/** The ratio that each scenario is to reach, in the order of the report. Null is only reported. */
export const TARGETS: Record<string, number | null> = {
  scroll: 1.5,
  'scroll-default': 1.5,
  'scroll-local': 0.5,
  'first-picture': 2,
  'first-picture-default': 2,
  open: 1,
  'open-compressed': 2,
  mip: 6,
  'mip-exact': 2,
  'mip-gpu': null,
  layers: 12,
  dvr: 12,
  tone: 25,
  surface: 1.5,
  illustrate: 2,
  shading: 0.6,
  gauss3d: 10,
  gradient3d: 3,
  memory: 1,
};

/** Counts stay whole. */
const rounded = (value: number): number => (value >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

function summary(values: (number | null)[]) {
  if (values.includes(null)) return { middle: null, spread: null };
  return { middle: rounded(median(values)), spread: [Math.min(...values), Math.max(...values)].map(rounded) };
}

/** A number is the median of the rounds; of texts, each that occurred is given. */
function notesOf(rounds: Measured[]): Notes {
  const names = new Set(rounds.flatMap(({ notes }) => Object.keys(notes)));
  return Object.fromEntries(
    [...names].map((name) => {
      const values = rounds.flatMap(({ notes }) => notes[name] ?? []);
      return [name, typeof values[0] === 'number' ? summary(values).middle : [...new Set(values)].join('; ')];
    }),
  );
}

/** A spread is the lowest and the highest of the rounds. */
export function rowOf(scenario: string, rounds: Measured[]) {
  const [ours, peer] = (['ours', 'peer'] as const).map((side) => summary(rounds.map((round) => round[side])));
  const ratios = summary(rounds.map((round) => round.ours && round.peer && round.peer / round.ours));
  return {
    scenario,
    ours: ours.middle,
    peer: peer.middle,
    ratio: ours.middle && peer.middle && rounded(peer.middle / ours.middle),
    target: TARGETS[scenario] ?? null,
    spread: { ours: ours.spread, peer: peer.spread, ratio: ratios.spread },
    peerName: rounds[0].peerName,
    notes: notesOf(rounds),
  };
}

export function printRows(rows: ReturnType<typeof rowOf>[]): void {
  const short = (value: number): number => (value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
  const cell = (value: number | null, spread: number[] | null): string =>
    value === null ? 'absent' : `${short(value)} (${spread.map(short).join('–')})`;
  const line = (name: string, cells: string[], rest: string): void =>
    console.log(`${name.padEnd(22)}${cells.map((text) => text.padEnd(22)).join('')}${rest}`.trimEnd());
  line('Scenario', ['Halftone', 'Peer', 'Ratio'], 'Target');
  for (const { scenario, ours, peer, ratio, target, spread, peerName, notes } of rows) {
    const verdict = target === null ? '' : `${target}${ratio !== null && ratio < target ? ', missed' : ''}`;
    line(scenario, [cell(ours, spread.ours), cell(peer, spread.peer), cell(ratio, spread.ratio)], verdict);
    console.log(`  ${[`against ${peerName}`, ...Object.entries(notes).map((note) => note.join(' '))].join(', ')}`);
  }
  console.log('Medians of the rounds, with the lowest and the highest; in milliseconds unless the row says otherwise.');
  console.log('The ratio is peer ÷ Halftone. Pictures are in bench-results/.');
}

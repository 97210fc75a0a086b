// The presentation contexts that Halftone proposes. Each names one transfer syntax where there is room, since a node
// accepts only one for a context, and would convert the files that it holds in any other.
import dimse from 'dcmjs-dimse';
import { COMPRESSED_SYNTAXES, SYNTAX } from '@main/study/dicom/syntaxes';
import type { Kind } from '../instance';
import type { Wanted } from '../peer';
import { MOST_CONTEXTS, type Proposal } from './association';

export const UNCOMPRESSED = [SYNTAX.explicit, SYNTAX.implicit];

/** Video and JPEG XL, which Halftone keeps although it cannot show them. */
const UNSHOWN = ['100', '101', '102', '103', '104', '105', '106', '107', '108', '110', '111', '112'];

/** A node that takes the first context of a class, whatever it holds, then converts without loss. */
const COMMON_SYNTAXES = [...UNCOMPRESSED, ...COMPRESSED_SYNTAXES, SYNTAX.deflated, SYNTAX.bigEndian];
const ALL_SYNTAXES = [...COMMON_SYNTAXES, ...UNSHOWN.map((end) => `${SYNTAX.implicit}.4.${end}`)];

const storage = (ends: string): string[] => ends.split(' ').map((end) => `1.2.840.10008.5.1.4.1.1.${end}`);

/** PS3.4 B.5, for nodes that do not list their instances' SOP classes. */
const IMAGE_CLASSES = new Map(
  Object.entries({
    CT: '2 2.1',
    MR: '4 4.1',
    PT: '128 130',
    NM: '20',
    CR: '1 1.1',
    DX: '1.1 1',
    MG: '1.2 13.1.3',
    US: '6.1 3.1',
    XA: '12.1 13.1.1',
    RF: '12.2',
    SEG: '66.4',
  }),
);

const OTHER_CLASSES = [
  ...storage('66.4 66.7 481.3 481.2 481.5 11.1 88.59 88.34 66 66.1 30 4.2 9.1.1'),
  ...Object.values(dimse.constants.StorageClass),
];

const eachAlone = (sopClasses: string[], syntaxes: string[]): Proposal[] =>
  syntaxes.flatMap((syntax) => sopClasses.map((sopClass) => ({ sopClass, syntaxes: [syntax] })));

/** For the objects of a C-GET, leaving room for its own context. */
export function receivingProposals({ sopClasses, modalities }: Wanted): Proposal[] {
  const likely = new Set([...modalities.flatMap((code) => storage(IMAGE_CLASSES.get(code) ?? '7')), ...storage('7')]);
  const others = [...new Set(OTHER_CLASSES)].filter((sopClass) => !likely.has(sopClass));
  const guessed = [
    ...eachAlone([...likely], COMMON_SYNTAXES).slice(0, MOST_CONTEXTS - 1 - others.length),
    ...others.map((sopClass) => ({ sopClass, syntaxes: UNCOMPRESSED })),
  ];
  return (sopClasses.length > 0 ? eachAlone(sopClasses, ALL_SYNTAXES) : guessed)
    .slice(0, MOST_CONTEXTS - 1)
    .map((proposal) => ({ ...proposal, receives: true }));
}

/** For the files of these kinds, and first of all for `next` where one association cannot serve them all. */
export function sendingProposals(kinds: Kind[], next: Kind): Proposal[] {
  const proposalsFor = (some: Kind[]): Proposal[] => {
    const all = some.flatMap(({ sopClass, syntax }) => eachAlone([sopClass], [syntax, ...UNCOMPRESSED]));
    return [...new Map(all.map((proposal) => [JSON.stringify(proposal), proposal])).values()];
  };
  const all = proposalsFor([...kinds, next]);
  return all.length <= MOST_CONTEXTS ? all : proposalsFor([next]);
}

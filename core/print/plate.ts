// A plate is one picture that stands alone with all that must be said of it: a saved picture, or a film's frame.
import { isOfPatient, patientsAmong, studyOf } from '../study/series';
import { figureOf, type Trial } from './describe';
import type { Figure } from './figure';
import { headingOf } from './identity';
import type { Open } from './object-text';
import { seriesIdOf, type Snapshot } from './sheet';

export interface PlateSettings {
  annotated: boolean;
  anonymous: boolean;
  /** It begins the file's name. */
  noun: string;
  /** Of the medium, such as a film's loss. They follow the view's own. */
  warnings: string[];
}

export interface Plate {
  figure: Figure;
  /** The patient, and then the lines that go under the name. */
  heading: string[];
  /** Without its extension. */
  fileName: string;
}

export const PIXELS_STAY = 'Burned-in text and faces stay.';

/** It is worded as a sheet's cell is, under a heading of its own study. */
export function plateOf(snapshot: Snapshot, trial: Trial, settings: PlateSettings, open: Open): Plate {
  const { annotated, anonymous, noun, warnings } = settings;
  const members = [...open.series, ...open.attachments];
  const own = members.find(({ id }) => id === seriesIdOf(snapshot.subject))!;
  const sheet = { studyId: studyOf(own), anonymous, blackAndWhite: false, title: '', notes: '', tables: [] };
  const figure = figureOf({ ...snapshot, id: 'plate', drawn: null, framing: 'view', annotated }, trial, sheet, open);
  const { patient, patientFacts, study, studyFacts, fileName } = headingOf(sheet, open, noun);
  const patients = patientsAmong(members);
  const ofCase = [
    patients.length > 1 && 'From joined patient records',
    patients.length > 0 && !isOfPatient(own) && 'From a file that names no patient, laid over this one',
  ].filter((warning) => warning !== false);
  return {
    figure: { ...figure, warnings: [...figure.warnings, ...ofCase, ...warnings] },
    heading: [patient, anonymous ? PIXELS_STAY : patientFacts, [studyFacts, study].filter(Boolean).join(' · ')],
    fileName,
  };
}

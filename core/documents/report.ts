import type { Pixel } from './presentation';

/** An image of an open series, and a point on it where one is meant. */
export interface ImagePlace {
  seriesId: string;
  slice: number;
  time: number;
  pixel?: Pixel;
}

/** One content item of a structured report or a key object selection. All of it is plain text. */
export interface ReportItem {
  /** `context` says who observed or how, and is no finding. */
  role: 'heading' | 'text' | 'measurement' | 'context' | 'image';
  name: string;
  value: string;
  /** Of an image: one for each frame that is meant. Empty where it is not open. */
  places?: ImagePlace[];
  children: ReportItem[];
}

export interface Report {
  /** Such as that it is preliminary, or not verified. */
  cautions: string[];
  /** Who verified it, and the like. */
  facts: string[];
  root: ReportItem;
}

export type DocumentContent = { report: Report } | { pdf: Uint8Array };

/** The open images that an item and those under it refer to, in reading order. */
export const placesIn = ({ places = [], children }: ReportItem): ImagePlace[] => [
  ...places,
  ...children.flatMap(placesIn),
];

import type { ComponentType } from 'react';
import type { Case } from '@core/case/case';
import type { WorkspaceId } from '@core/case/screen-schema';
import type { Commands } from './commands/command';
import type { SlotContents } from './views/slots';

export interface Workspace {
  id: WorkspaceId;
  name: string;
  /** Everything right of the series list, usually a `WorkspaceFrame`. */
  Component: ComponentType;
  /** What coming here by its tab does to the case. */
  enter?(doc: Case): Case;
  /** What a click in the series list does here. By default the series gets the focus. */
  chooseSeries?(doc: Case, seriesId: string): Case;
}

/** The default export of each `features/NAME/feature.tsx`: what that feature adds to the app. */
export interface Feature extends SlotContents {
  /** Features with a lower one come first, everywhere. */
  order: number;
  workspace?: Workspace;
  commands?: Commands;
  /** Runs once, before the first render. */
  start?(): void;
}

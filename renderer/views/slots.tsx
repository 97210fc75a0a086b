import { createContext, use, type ComponentType, type ReactNode } from 'react';
import type { VolumeData } from '@renderer/data/volume-data';
import type { Stage } from './stage';
import type { ViewHandle, ViewportLayerProps } from './viewport/handle';

/** The places that features fill, and what each is given. */
interface Slots {
  /** Always mounted: dialogs, and whatever must watch the app. */
  Root: object;
  /** The screen while nothing is open. */
  Welcome: object;
  /** Most of that screen. */
  Library: object;
  /** Left of a workspace. */
  Sidebar: { current: string; onChoose(id: string): void };
  /** In the series list, above a study's series. */
  StudyItems: { studyId: string };
  /** At the foot of the series list. */
  UnderSeries: object;
  /** Right of Read's viewports. */
  BesideViews: object;
  /** Right of the illustration. */
  BesideScene: object;
  /** At the right of the top bar. */
  BarItems: object;
  /** SVG over every view of a volume, in CSS pixels. It takes pointer events only where it asks for them. */
  ViewportLayer: ViewportLayerProps;
  /** The same, over illustrations too. `data` are the voxels that regions are measured in. */
  StageLayer: { stage: Stage; active: boolean; data: VolumeData | null };
  /** In the inspector of Read and Compare, for the active view. */
  InspectorSection: { handle: ViewHandle };
  /** In Illustrate's inspector. */
  SceneSection: object;
}

export type SlotContents = { [Name in keyof Slots]?: ComponentType<Slots[Name]> };

export const SlotsContext = createContext<SlotContents[]>([]);

/** What all features put into one place. */
export function Slot<Name extends keyof Slots>({ name, props }: { name: Name; props: Slots[Name] }): ReactNode {
  return use(SlotsContext).map((contents, n) => {
    const Part = contents[name] as ComponentType<object> | undefined;
    return Part && <Part key={n} {...props} />;
  });
}

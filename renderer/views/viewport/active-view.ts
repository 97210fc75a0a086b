import type { Camera, ScreenPoint, Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import type { Histogram } from '@core/tone/histogram';
import { CommandTarget } from '@renderer/commands/registry';
import type { Stage } from '../stage';
import type { ViewHandle } from './handle';

/** The view that keys and commands act on: a view of a volume, or an illustration. */
export interface ActiveView {
  stage: Stage;
  /** What a 3D view turns about. A slice view does not turn, and has none. */
  pivot: Vec3 | null;
  setCamera(camera: Camera): void;
  /** An illustration has none of these. */
  handle?: ViewHandle;
  histogram?: Histogram | null;
  onClick?(point: ScreenPoint, size: Size): void;
  onMaximise?(): void;
}

export const activeView = new CommandTarget<ActiveView>();

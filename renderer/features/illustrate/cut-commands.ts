import { objectsOf, sceneOf, shownFrame, selectedObject } from '@core/case/scenes';
import { orbitAxes, viewDirection } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { MOST_PLANES } from '@core/illustration/cuts';
import { anglesOf, deepened, flipped, planeThrough, tilted } from '@core/illustration/move-plane';
import { isSeen } from '@core/illustration/scene';
import { editActive } from '@renderer/case/store';
import { withFittedView } from '@renderer/case/surfaces';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import { DEPTH_STEPS, TILT_STEP } from '@renderer/views/overlays/plane-handles';
import { arrowDrag, arrowKeys } from '@renderer/views/viewport/camera-gestures';
import { addPlane, chosenIndex, cutsOf, editCuts, editPlane, middleOf, SAW_TOOL, useChosenPlane } from './cut-store';
import { showsScene } from './store';

/** Millimetres. */
const USUAL_MARGIN = 4;

const AXES: Record<string, Vec3> = { Axial: [0, 0, 1], Coronal: [0, -1, 0], Sagittal: [1, 0, 0] };

const adding = {
  category: 'Cut',
  places: ['new plane'],
  when: showsScene,
  enabled: ({ doc }: Context) => cutsOf(doc).planes.length < MOST_PLANES,
};

const newPlane = (name: string, label: string, axis: Vec3 | null, keys?: string[]): Command => ({
  ...adding,
  id: `cut.${name}`,
  label,
  keys,
  run({ doc }) {
    const { camera } = sceneOf(doc);
    addPlane(planeThrough(middleOf(doc), axis ?? viewDirection(camera), camera));
  },
});

const onPlane = {
  category: 'Cut',
  when: (context: Context) => showsScene(context) && chosenIndex(context.doc) >= 0,
};

const opensOntoSelected = ({ doc }: Context): boolean => cutsOf(doc).cutaway?.focusId === selectedObject(doc)?.id;

export const CUT_COMMANDS: Command[] = [
  newPlane('facing', 'Plane facing you', null, ['X']),
  ...Object.entries(AXES).map(([name, axis]) => newPlane(name.toLowerCase(), `${name} plane`, axis)),
  toolCommand(SAW_TOOL, { ...adding, label: 'Plane along a line that you draw' }),
  {
    id: 'cut.window',
    category: 'Cut',
    label: 'Window onto the selected object',
    labelNow: ({ doc }) => `Window onto ${selectedObject(doc)?.name}`,
    keys: ['W'],
    places: ['cutaway'],
    when: showsScene,
    enabled: (context) => opensOntoSelected(context) || objectsOf(context.doc).filter(isSeen).length > 1,
    checked: opensOntoSelected,
    run(context) {
      const [focusId, { cutaway }] = [selectedObject(context.doc)!.id, cutsOf(context.doc)];
      if (opensOntoSelected(context)) editCuts({ cutaway: null }, 'closing the window');
      else editCuts({ cutaway: { margin: USUAL_MARGIN, spared: [], ...cutaway, focusId } }, 'opening the window');
    },
  },
  {
    ...onPlane,
    id: 'cut.move',
    label: 'Move the plane by 1 or 10 mm',
    keys: Object.keys(DEPTH_STEPS),
    keysOnly: true,
    run: (_, key) => editPlane((plane) => deepened(plane, DEPTH_STEPS[key])),
  },
  {
    ...onPlane,
    id: 'cut.tilt',
    label: 'Tilt the plane by 5°',
    keys: arrowKeys('Alt+'),
    keysOnly: true,
    run: ({ doc }, key) => editPlane((plane) => tilted(plane, sceneOf(doc).camera, arrowDrag(key, TILT_STEP))),
  },
  {
    ...onPlane,
    id: 'cut.flip',
    label: 'Other side',
    keys: ['Shift+X'],
    places: ['plane'],
    run: () => editPlane(flipped, 'flipping a cut plane'),
  },
  {
    ...onPlane,
    id: 'cut.face',
    label: 'Face it',
    places: ['plane'],
    run: () =>
      editActive((doc) =>
        withFittedView(doc, shownFrame(doc), orbitAxes(...anglesOf(cutsOf(doc).planes[chosenIndex(doc)]))),
      ),
  },
  {
    ...onPlane,
    id: 'cut.handles',
    label: 'Handles',
    places: ['plane'],
    checked: () => useChosenPlane.getState().handles,
    run: () => useChosenPlane.setState(({ handles }) => ({ handles: !handles })),
  },
];

import SphereIcon from '@mui/icons-material/BlurCircular';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import RenameIcon from '@mui/icons-material/EditOutlined';
import LabelIcon from '@mui/icons-material/LabelOutlined';
import MoveIcon from '@mui/icons-material/OpenWith';
import EllipseIcon from '@mui/icons-material/PanoramaFishEye';
import LengthIcon from '@mui/icons-material/Straighten';
import { ANNOTATION_KINDS, type AnnotationKind } from '@core/annotations/annotation';
import { SHAPES } from '@core/annotations/shapes';
import { showAnnotation } from '@core/case/annotations';
import { get, remove } from '@core/case/case';
import { select, visibleViews } from '@core/case/screen';
import { isVolume } from '@core/view/defaults';
import { editActive } from '@renderer/case/store';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { setTool, viewSize } from '@renderer/state/app';
import { activeView } from '@renderer/views/viewport/active-view';
import { canDraw } from './editing';
import { MOVE_TOOL } from './key-editor';
import { StageLayer } from './layer';
import { SceneAnnotations, StudyAnnotations } from './list';
import { askForName, NameDialog } from './name-dialog';
import { TOOL_KEY_COMMANDS } from './tool-keys';

const TOOLS: Partial<Record<AnnotationKind, Pick<Command, 'keys' | 'icon'>>> = {
  length: { keys: ['R'], icon: LengthIcon },
  angle: { keys: ['A'] },
  ellipse: { keys: ['O'], icon: EllipseIcon },
  sphere: { icon: SphereIcon },
  distance: { keys: ['D'] },
  label: { keys: ['L'], icon: LabelIcon },
  text: { keys: ['T'] },
};

const tools = ANNOTATION_KINDS.map((kind) =>
  toolCommand(kind, {
    ...TOOLS[kind],
    category: 'Annotate',
    label: SHAPES[kind].name,
    places: TOOLS[kind]?.icon ? ['annotate', 'measure'] : ['annotate'],
    when: ({ screen: { workspace, focusId } }) =>
      focusId &&
      (workspace === 'illustrate' ? canDraw(kind, { halfThickness: null }) : ['read', 'compare'].includes(workspace)),
    enabled() {
      const { current } = activeView;
      return current && (!current.handle || isVolume(current.handle.info) || !['sphere', 'distance'].includes(kind));
    },
  }),
);

/** Only while what it is drawn on is on the screen, so that nothing is changed unseen. */
function selected({ doc, screen }: Context) {
  const annotation = get(doc, 'annotation', screen.selected.annotation);
  const shown = [...visibleViews(doc).map(({ seriesId }) => seriesId), ...(activeView.current?.stage.owners ?? [])];
  return annotation && shown.includes(annotation.seriesId) ? annotation : undefined;
}

const onSelected = { category: 'Annotation', places: ['annotation'], enabled: selected };

export default {
  order: 22,
  commands: [
    ...tools,
    ...TOOL_KEY_COMMANDS,
    {
      ...onSelected,
      id: 'annotation.rename',
      label: 'Rename',
      keys: ['F2'],
      icon: RenameIcon,
      run: (context) => askForName(selected(context)!.id),
    },
    {
      ...onSelected,
      id: 'annotation.move',
      label: 'Move with the keys',
      keys: ['E'],
      icon: MoveIcon,
      run(context) {
        editActive((doc) => showAnnotation(doc, selected(context)!, viewSize(context.screen.workspace)));
        setTool(MOVE_TOOL);
      },
    },
    {
      ...onSelected,
      id: 'annotation.delete',
      label: 'Delete the annotation',
      keys: ['Delete', 'Backspace'],
      icon: DeleteIcon,
      run(context) {
        const { id, label } = selected(context)!;
        editActive((doc) => remove(doc, 'annotation', id), `deleting ${label}`);
      },
    },
    {
      id: 'annotation.deselect',
      label: 'Deselect the annotation',
      keys: ['Escape'],
      when: selected,
      run: () => editActive((doc) => select(doc, { annotation: undefined })),
    },
  ],
  StageLayer,
  InspectorSection: StudyAnnotations,
  SceneSection: SceneAnnotations,
  Root: NameDialog,
} satisfies Feature;

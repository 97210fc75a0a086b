import AddIcon from '@mui/icons-material/Add';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Button, LinearProgress, MenuItem } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import { exportSegment } from '@core/api/segment';
import { remove, update, type Case } from '@core/case/case';
import { changeScreen, select, visibleViews } from '@core/case/screen';
import { chosenSegment, isOutdated, objectsFrom, segmentsOf } from '@core/case/segments';
import { changeView, viewOf } from '@core/case/views';
import { formatValue } from '@core/numbers';
import { countVoxels, maskBytes, millilitresOf } from '@core/segment/bit-mask';
import { MOST_MARGIN } from '@core/segment/operations';
import { presetAmong, PRESETS } from '@core/segment/presets';
import { segmentSchema, type Segment } from '@core/segment/segment';
import { isSheared, UNSHEARED_NOTICE } from '@core/segment/unshear';
import type { SeriesInfo } from '@core/study/series';
import type { View } from '@core/view/view';
import { call } from '@renderer/api';
import { caseOf, edit, editActive, useCase } from '@renderer/case/store';
import { addSurface, objectOfSegment, updateSurface } from '@renderer/case/surfaces';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { useOffers } from '@renderer/commands/registry';
import { DEFAULT_TOOL, setTool } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report, reportError } from '@renderer/state/messages';
import { Choice, Toggle } from '@renderer/ui/choice';
import { download } from '@renderer/ui/download';
import { Input, NumberField, TextEntry } from '@renderer/ui/fields';
import { MenuButton } from '@renderer/ui/menu-button';
import { Hint, Row, Section } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { EngineChooser } from './filter-section';
import { canSegment, SegmentEdit, useSegmenting } from './store';
import { ToolControls } from './tool-controls';

/** Brings the segment's surfaces up to date or, if it has none, makes one. */
async function makeSurface(info: SeriesInfo, segment: Segment): Promise<void> {
  const made = objectsFrom(caseOf(info.id), segment.id);
  let done = made.length > 0 || (await addSurface(info, objectOfSegment(segment)));
  for (const object of made) done &&= !isOutdated(caseOf(info.id), object) || (await updateSurface(object));
  if (!done) return;
  setTool(DEFAULT_TOOL);
  edit(info.id, (doc) => changeScreen(doc, { workspace: 'illustrate', focusId: info.id }));
}

async function save(segment: Segment, time: number, format: 'nifti' | 'seg'): Promise<void> {
  const input = { segment: segmentSchema.parse(segment), bits: maskBytes(segment), time, format };
  const bytes = await runJob(`Exporting ${segment.name}`, (options) => call(exportSegment, input, options));
  if (bytes) download(bytes, segment.name, format === 'seg' ? 'dcm' : 'nii.gz');
  if (bytes && format === 'nifti' && isSheared(segment.grid)) report(UNSHEARED_NOTICE, 'warning');
}

/** Of the active view if that is 3D, and else of the series' 3D views in Read. */
function CutChoice({ handle: { view, info, key }, segment }: { handle: ViewHandle; segment: Segment }) {
  const targetsIn = (doc: Case) =>
    view.plane === '3d'
      ? [key!]
      : visibleViews(doc).filter((other) => other.plane === '3d' && other.seriesId === info.id);
  const cut = useCase((doc) =>
    targetsIn(doc)
      .map((target) => viewOf(doc, target)?.cut)
      .at(0),
  );
  const set = (next: View['cut']): void =>
    editActive(
      (doc) => targetsIn(doc).reduce((some, target) => changeView(some, target, { cut: next }), doc),
      'change of the cut',
    );
  return (
    <Choice
      label="3D view"
      value={!cut ? 'whole' : cut.segmentId !== segment.id ? '' : cut.keep ? 'keep' : 'hide'}
      placeholder="Cut by another segment"
      options={{ whole: 'Not cut', hide: 'Cut it away', keep: 'Keep only it' }}
      disabled={cut === undefined}
      onChange={(how) => set(how === 'whole' ? null : { segmentId: segment.id, keep: how === 'keep' })}
    />
  );
}

function Refinements() {
  const size = useSegmenting((state) => state.size);
  return (
    <Section nested folded title="Refine">
      <Row wrap>
        <CommandMenu label="Fill" places={['segment fill']} />
        <CommandMenu label="Islands" places={['segment islands']} />
        {useOffers('segment union').length > 0 && (
          <CommandMenu label="Combine" places={['segment union', 'segment difference', 'segment intersection']} />
        )}
      </Row>
      <NumberField
        label="Size (mm)"
        value={size}
        low={0.5}
        high={MOST_MARGIN}
        step={0.5}
        onChange={(next) => useSegmenting.setState({ size: next })}
      />
      <Row wrap>
        <CommandButtons place="segment size" />
      </Row>
    </Section>
  );
}

function Details({ handle, segment }: { handle: ViewHandle; segment: Segment }) {
  const { view, info } = handle;
  const { id, name, colour, visible } = segment;
  const running = useSegmenting((state) => state.running?.edit.id === id || state.pending.length > 0);
  const hasSurface = useCase((doc) => objectsFrom(doc, id).length > 0);
  const preset = presetAmong(segment.methods);
  const change = (patch: Partial<Segment>): void =>
    editActive((doc) => update(doc, 'segment', id, patch), `change of ${name}`);
  const voxels = countVoxels(segment);
  const hasDicom = info.frameOfReference !== '';
  return (
    <>
      <Row>
        <Input
          type="color"
          aria-label="Segment colour"
          value={colour}
          onChange={(event) => change({ colour: event.target.value })}
          sx={{ width: 28, p: '1px', flex: 'none' }}
        />
        <TextEntry bare label="Segment name" value={name} onChange={(text) => change({ name: text.trim() || name })} />
        <Toggle label="Show" checked={visible} onChange={(on) => change({ visible: on })} />
      </Row>
      <Box role="status" aria-label="Segment volume" aria-busy={running} sx={{ fontVariantNumeric: 'tabular-nums' }}>
        {info.calibration !== 'none' && <b>{formatValue(millilitresOf(segment))} ml · </b>}
        {voxels.toLocaleString('en')} voxels
        {!running && segment.growth?.finished === false && ' · stopped early'}
        <LinearProgress
          aria-label="Growing"
          variant={running ? 'indeterminate' : 'determinate'}
          value={0}
          sx={{ height: 2, visibility: running ? undefined : 'hidden' }}
        />
      </Box>
      {segment.methods.length > 0 && (
        <Hint>
          Made by: {segment.methods.join(', ')}. {preset && PRESETS[preset].caveat}
        </Hint>
      )}
      <Refinements />
      <CutChoice handle={handle} segment={segment} />
      {voxels > 0 && (
        <Row wrap>
          <Button onClick={() => void makeSurface(info, segment).catch(reportError)}>
            {hasSurface ? 'Update the surface' : 'Make a surface'}
          </Button>
          <MenuButton label="Export segment">
            <MenuItem onClick={() => void save(segment, view.time, 'nifti')}>NIfTI</MenuItem>
            <MenuItem disabled={!hasDicom} onClick={() => void save(segment, view.time, 'seg')}>
              {hasDicom ? 'DICOM SEG' : 'DICOM SEG (needs DICOM images)'}
            </MenuItem>
          </MenuButton>
        </Row>
      )}
    </>
  );
}

function Contents({ handle }: { handle: ViewHandle }) {
  const { info } = handle;
  const own = useCase(useShallow((doc) => segmentsOf(doc, info.id)));
  const segment = useCase((doc) => chosenSegment(doc, info.id));
  return (
    <>
      <Box sx={{ display: 'grid', gridTemplateColumns: '1fr auto auto', alignItems: 'center', gap: 0.5 }}>
        <Choice
          bare
          label="Segment"
          value={segment?.id ?? ''}
          placeholder="None yet"
          disabled={!segment}
          options={own.map(({ id, name }) => [id, name] as const)}
          onChange={(id) => editActive((doc) => select(doc, { segment: id }))}
        />
        <ToolButton label="New segment" icon={<AddIcon />} onClick={() => new SegmentEdit(info, 'adding', true)} />
        <ToolButton
          label="Delete the segment"
          icon={<DeleteIcon />}
          disabled={!segment}
          onClick={() => segment && editActive((doc) => remove(doc, 'segment', segment.id), `deleting ${segment.name}`)}
        />
      </Box>
      <Row wrap>
        <CommandButtons place="segment presets" />
      </Row>
      <ToolControls handle={handle} />
      {segment && <Details handle={handle} segment={segment} />}
      <EngineChooser />
    </>
  );
}

export const SegmentSection = ({ handle }: { handle: ViewHandle }) =>
  canSegment(handle.info) && (
    <Section title="Segment" folded>
      <Contents handle={handle} />
    </Section>
  );

import { Button } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import { memberOf, membersOf } from '@core/case/case';
import { sceneFrameOf } from '@core/case/scenes';
import { screenOf } from '@core/case/screen';
import { frameOf } from '@core/illustration/scene';
import { PRESET_NAMES, PRESETS } from '@core/segment/presets';
import { isOfPatient, type AttachmentInfo, type Member, type SeriesInfo } from '@core/study/series';
import { caseOf, isDatabase, useCase, useCases } from '@renderer/case/store';
import { useIsCt } from '@renderer/data/is-ct';
import { Choice } from '@renderer/ui/choice';
import { Row } from '@renderer/ui/section';
import { addFile, addPreset, addThreshold } from './actions';

const KINDS: Partial<Record<AttachmentInfo['kind'], string>> = {
  rtstruct: 'Contours',
  seg: 'Segmentation',
  mesh: 'Mesh',
};

const isVolume = ({ layout }: SeriesInfo): boolean => layout.type !== 'rgba' && layout.grid.dimensions[2] > 1;

/**
 * The files that can be laid over a member of a case, by name: the case's own, and those that name no patient. Contours
 * of another of its series belong to that one's scene.
 */
export function useFiles(over: Member | undefined): [name: string, file: Member][] {
  const offered = useCases(
    useShallow(({ cases }) => {
      const own = caseOf(over?.id);
      const isElsewhere = (file: Member): boolean =>
        over !== undefined &&
        frameOf(file) !== sceneFrameOf(over) &&
        own.series.some((info) => frameOf(info) === frameOf(file));
      return cases
        .filter((doc) => doc === own || !(isDatabase(doc) || membersOf(doc).some(isOfPatient)))
        .flatMap(membersOf)
        .filter((file) =>
          'kind' in file ? file.kind in KINDS && !isElsewhere(file) : file.format !== 'dicom' && isVolume(file),
        );
    }),
  );
  const files = offered.map(
    (file) => [`${'kind' in file ? KINDS[file.kind] : 'Label map'}: ${file.description}`, file] as const,
  );
  const shortPath = ({ path }: { path: string }): string => path.split(/[/\\]/).slice(-3).join('/');
  return files.map(([name, file]) => [
    files.filter(([other]) => other === name).length > 1 ? `${name} (${shortPath(file)})` : name,
    file,
  ]);
}

export function FileChoice({ over, files }: { over: Member; files: ReturnType<typeof useFiles> }) {
  return (
    <Choice
      bare
      label="Add from a file"
      placeholder="From contours, labels or a mesh…"
      value=""
      options={files.map(([name, { id }]) => [id, name] as const)}
      onChange={(id) => void addFile(over, files.find(([, file]) => file.id === id)![1])}
    />
  );
}

/** The ways to add an object to the shown scene. */
export function Sources() {
  const focus = useCase((doc) => memberOf(doc, screenOf(doc).focusId));
  const info = focus && 'layout' in focus ? focus : undefined;
  const isCt = useIsCt(info);
  const files = useFiles(focus);
  return (
    <>
      {info && isVolume(info) && (
        <Row wrap>
          {(isCt ? PRESET_NAMES : []).map((preset) => (
            <Button
              key={preset}
              variant="outlined"
              sx={{ minWidth: 0, px: 0.6 }}
              onClick={() => void addPreset(info, preset)}
            >
              {PRESETS[preset].name}
            </Button>
          ))}
          <Button variant="outlined" sx={{ px: 0.6 }} onClick={() => void addThreshold(info)}>
            Threshold
          </Button>
        </Row>
      )}
      {focus && files.length > 0 && <FileChoice over={focus} files={files} />}
    </>
  );
}

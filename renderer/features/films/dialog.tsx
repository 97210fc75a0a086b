import { Button, Stack } from '@mui/material';
import { useEffect, useMemo, useState } from 'react';
import type { Case } from '@core/case/case';
import { filmWarnings, LEAST_RATE, MOST_RATE, type Motion } from '@core/film/motions';
import type { Size } from '@core/geometry/camera';
import { PIXELS_STAY } from '@core/print/plate';
import { filmFormat } from '@core/print/plate-layout';
import { activeCase } from '@renderer/case/store';
import { useGpu } from '@renderer/gpu/use-gpu';
import { closeDialog } from '@renderer/state/app';
import { isIdentityHidden } from '@renderer/state/identity';
import { reportError } from '@renderer/state/messages';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { DialogFrame, WhenShown } from '@renderer/ui/named-dialog';
import { Hint, Row } from '@renderer/ui/section';
import type { Staged } from '@renderer/views/snapshot';
import { activeView } from '@renderer/views/viewport/active-view';
import type { Container } from './encode';
import { filmsOf, loadEncoder, saveFilm } from './film';

export const FILM_DIALOG = 'film';

const CONTAINERS: Record<Container, string> = { mp4: 'MP4', webm: 'WebM' };
const HEIGHTS = { 480: '480 lines', 720: '720 lines', 1080: '1080 lines' };
const [FEWEST_IN_TURN, MOST_IN_TURN] = [4, 1440];

const ALL = Object.keys(CONTAINERS) as Container[];

/** Those that this browser can write, the more widely played first. The last answer stands until the next has come. */
function useWritable(size: Size, rate: number): Container[] | undefined {
  const [writable, setWritable] = useState<Container[]>();
  useEffect(() => {
    let current = true;
    loadEncoder()
      .then(({ encodingFor }) => Promise.all(ALL.map((container) => encodingFor(container, size, rate))))
      .then((found) => current && setWritable(ALL.filter((_, n) => found[n])), reportError);
    return () => void (current = false);
  }, [size, rate]);
  return writable;
}

/** The first and the last picture are counted from 1, as on the screen. */
const wholeOf = (motion: Motion<Staged>) => ({ motion, from: 1, to: motion.count, rate: motion.rate });

function Settings({ doc, motions }: { doc: Case; motions: Motion<Staged>[] }) {
  const [run, setRun] = useState(() => wholeOf(motions[0]));
  const [height, setHeight] = useState('720');
  const [chosen, setChosen] = useState<Container>('mp4');
  const [annotated, setAnnotated] = useState(true);
  const [anonymous, setAnonymous] = useState(isIdentityHidden);
  const { motion, from, to, rate } = run;
  const format = useMemo(() => filmFormat(motion.size, Number(height)), [motion, height]);
  const [gpu, writable] = [useGpu(), useWritable(format.frame, rate)];
  const container = writable?.includes(chosen) ? chosen : writable?.at(0);
  const lacking = ALL.filter((some) => writable?.includes(some) === false).map((some) => CONTAINERS[some]);
  const indices = Array.from({ length: Math.abs(to - from) + 1 }, (_, n) => from - 1 + (to < from ? -n : n));
  const save = (): void => {
    closeDialog();
    const count = motion.unit ? motion.count : to;
    void saveFilm(doc, { motion, indices, count, format, container: container!, rate, annotated, anonymous });
  };
  const whole = (end: 'from' | 'to', label: string, low: number, high: number) => (
    <NumberField
      {...{ label, low, high }}
      step={1}
      value={run[end]}
      onChange={(value) => setRun({ ...run, [end]: Math.round(value) })}
    />
  );
  return (
    <DialogFrame
      title="Save a film"
      width="xs"
      actions={
        <Button variant="contained" disabled={!container || !gpu} onClick={save}>
          Save
        </Button>
      }
    >
      <Stack spacing={1}>
        <Choice
          label="Film"
          value={motion.name}
          options={motions.map(({ name }) => [name, name] as const)}
          onChange={(name) => setRun(wholeOf(motions.find((some) => some.name === name)!))}
        />
        <Row>
          {motion.unit && whole('from', `From ${motion.unit}`, 1, motion.count)}
          {motion.unit
            ? whole('to', `To ${motion.unit}`, 1, motion.count)
            : whole('to', 'Pictures in the turn', FEWEST_IN_TURN, MOST_IN_TURN)}
          <NumberField
            label="Pictures a second"
            value={rate}
            low={LEAST_RATE}
            high={MOST_RATE}
            step={1}
            onChange={(next) => setRun({ ...run, rate: next })}
          />
        </Row>
        <Choice label="Size" value={height} options={HEIGHTS} onChange={setHeight} />
        <Choice<Container>
          label="Format"
          value={container ?? ''}
          options={(writable ?? []).map((some) => [some, CONTAINERS[some]] as const)}
          onChange={setChosen}
        />
        {lacking.length > 0 && (
          <Hint warning>
            {lacking.join(' and ')} cannot be written here: this browser has no encoder for such a film.
          </Hint>
        )}
        <Toggle label="Annotations, outlines and segments" checked={annotated} onChange={setAnnotated} />
        <Toggle label="Leave identity out" checked={anonymous} onChange={setAnonymous} />
        {anonymous && <Hint warning>{PIXELS_STAY} Watch the film before you pass it on.</Hint>}
        <Hint>
          {indices.length} pictures of {format.frame.width} × {format.frame.height} pixels, in{' '}
          {Number((indices.length / rate).toFixed(1))} s. {filmWarnings(motion, rate).join('. ')}.
        </Hint>
      </Stack>
    </DialogFrame>
  );
}

/** It keeps to the view that was active when it opened. */
function ForActiveView() {
  const [asked] = useState(() => {
    const [doc, view] = [activeCase(), activeView.current];
    return view && { doc, motions: filmsOf(doc, view) };
  });
  return asked?.motions.length ? (
    <Settings {...asked} />
  ) : (
    <DialogFrame title="Save a film" width="xs">
      This view shows a single picture, or nothing yet, so there is nothing to film.
    </DialogFrame>
  );
}

export const FilmDialog = () => (
  <WhenShown name={FILM_DIALOG}>
    <ForActiveView />
  </WhenShown>
);

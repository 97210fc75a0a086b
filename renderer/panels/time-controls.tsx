import PauseIcon from '@mui/icons-material/Pause';
import PlayIcon from '@mui/icons-material/PlayArrow';
import { Box } from '@mui/material';
import { useEffect, useEffectEvent, useState } from 'react';
import { sliceStack } from '@core/view/slices';
import { peekVolume } from '@renderer/data/volumes';
import { NumberField } from '@renderer/ui/fields';
import { Row } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import { ToolButton } from '@renderer/ui/tool-button';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** A slider and cine over the time points or, with `frames`, over a stack of pictures such as an ultrasound loop. */
export function TimeControls({
  handle: { view, info, change },
  frames = false,
}: {
  handle: ViewHandle;
  frames?: boolean;
}) {
  const [playing, setPlaying] = useState(false);
  const [rate, setRate] = useState(frames ? 1000 / (info.frameMilliseconds ?? 50) : 6);
  const stack = sliceStack(info.layout, view.camera);
  const [index, count] = frames ? [stack.index, stack.count] : [view.time, info.timepoints];
  const go = (to: number): void => change(frames ? { camera: stack.cameraAt(to) } : { time: to });
  // A time point that is still loading is waited for, so that none is passed over unseen.
  // A loop keeps to its rate, as motion is judged from it, and leaves frames out where the screen is slower.
  const advance = useEffectEvent(
    (due: number) => peekVolume(info, view.time)?.complete && go((index + (frames ? due : 1)) % count),
  );
  useEffect(() => {
    const start = performance.now();
    let passed = 0;
    const tick = (): void => {
      const due = Math.round(((performance.now() - start) * rate) / 1000) - passed;
      if (due > 0) advance(due);
      passed += due;
    };
    const timer = playing ? setInterval(tick, Math.max(16, 1000 / rate)) : undefined;
    return () => clearInterval(timer);
  }, [playing, rate]);
  return (
    <>
      <LabelledSlider
        label={frames ? 'Frame' : 'Time point'}
        value={index + 1}
        low={1}
        high={count}
        step={1}
        onChange={(number) => go(number - 1)}
      />
      <Row>
        <ToolButton
          label={playing ? 'Pause cine' : 'Play cine'}
          icon={playing ? <PauseIcon /> : <PlayIcon />}
          onClick={() => setPlaying(!playing)}
        />
        <Box sx={{ width: 44 }}>
          <NumberField bare label="Pictures per second" value={rate} low={0.5} high={1000} onChange={setRate} />
        </Box>
        <Box sx={{ color: 'text.secondary' }}>pictures per second</Box>
      </Row>
    </>
  );
}

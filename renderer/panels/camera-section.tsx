import { Button } from '@mui/material';
import { useEffect, useEffectEvent, useState } from 'react';
import { orbitAxes, turnCamera } from '@core/geometry/camera';
import { naturalEyeDistance } from '@core/view/defaults';
import { Toggle } from '@renderer/ui/choice';
import { Row, Section } from '@renderer/ui/section';
import { pivotOf } from '@renderer/views/viewport/actions';
import { STANDARD_VIEWS } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const SPIN_RADIANS_PER_SECOND = 0.6;

/** An `orthographic` view cannot have perspective. */
export function CameraSection({ handle, orthographic }: { handle: ViewHandle; orthographic?: boolean }) {
  const { view, info, change } = handle;
  const { camera } = view;
  const [spinning, setSpinning] = useState(false);
  const spin = useEffectEvent((seconds: number) =>
    change({ camera: turnCamera(camera, [0, 0, 1], seconds * SPIN_RADIANS_PER_SECOND, pivotOf(handle)) }),
  );
  useEffect(() => {
    if (!spinning) return;
    let last = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      spin(Math.min(0.2, (now - last) / 1000));
      last = now;
    }, 33);
    return () => clearInterval(timer);
  }, [spinning]);
  return (
    <Section title="Camera">
      {info.positioned && (
        <Row wrap>
          {Object.entries(STANDARD_VIEWS).map(([name, [azimuth, elevation]]) => (
            <Button
              key={name}
              aria-label={`View from ${name.toLowerCase()}`}
              onClick={() =>
                change({ camera: { ...camera, ...orbitAxes(azimuth, elevation), center: pivotOf(handle) } })
              }
            >
              {name}
            </Button>
          ))}
        </Row>
      )}
      <Row>
        {!orthographic && (
          <Toggle
            label="Perspective"
            checked={camera.eyeDistance !== undefined}
            onChange={(on) => change({ camera: { ...camera, eyeDistance: on ? naturalEyeDistance(info) : undefined } })}
          />
        )}
        <Toggle label="Spin" checked={spinning} onChange={setSpinning} />
      </Row>
    </Section>
  );
}

import { Button } from '@mui/material';
import { useState } from 'react';
import { orbitAxes } from '@core/geometry/camera';
import { naturalEyeDistance } from '@core/view/defaults';
import { Toggle } from '@renderer/ui/choice';
import { Row, Section } from '@renderer/ui/section';
import { pivotOf } from '@renderer/views/viewport/actions';
import { STANDARD_VIEWS } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { spunCamera, useSpinSteps } from '@renderer/views/viewport/use-spin';

/** An `orthographic` view cannot have perspective. */
export function CameraSection({ handle, orthographic }: { handle: ViewHandle; orthographic?: boolean }) {
  const { view, info, change } = handle;
  const { camera } = view;
  const [ownSpin, setOwnSpin] = useState(false);
  // Read's viewports turn by themselves, whichever is active.
  useSpinSteps(ownSpin, (angle) => change({ camera: spunCamera(handle, angle) }));
  const spinning = handle.setSpin ? handle.key?.start?.spin === true : ownSpin;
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
        <Toggle label="Spin" checked={spinning} onChange={handle.setSpin ?? setOwnSpin} />
      </Row>
    </Section>
  );
}

import { Alert, Button } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import { objectsOf } from '@core/case/scenes';
import { isOutdated } from '@core/case/segments';
import { isFromFixedPreset } from '@core/illustration/cautions';
import type { SceneObject } from '@core/illustration/scene';
import { useCase } from '@renderer/case/store';
import { updateSurface } from '@renderer/case/surfaces';
import { useJobs } from '@renderer/state/jobs';
import { reportError } from '@renderer/state/messages';
import { renewPreset } from './actions';

interface Props {
  objects: SceneObject[];
  text: string;
  action: string;
  renew(object: SceneObject): Promise<unknown>;
}

function Renewal({ objects, text, action, renew }: Props) {
  const busy = useJobs(({ jobs }) => jobs.length > 0);
  const renewAll = async (): Promise<void> => {
    for (const object of objects) await renew(object);
  };
  const button = (
    <Button color="inherit" disabled={busy} onClick={() => void renewAll().catch(reportError)}>
      {action}
    </Button>
  );
  return (
    objects.length > 0 && (
      <Alert severity="warning" role="status" action={button} sx={{ flex: 'none', borderRadius: 0, py: 0 }}>
        {objects.map(({ name }) => name).join(', ')}: {text}
      </Alert>
    )
  );
}

/** Objects that no longer show what they should, each with the way to make it again. */
export function Renewals() {
  const fixed = useCase(objectsOf).filter(isFromFixedPreset);
  const outdated = useCase(useShallow((doc) => objectsOf(doc).filter((object) => isOutdated(doc, object))));
  return (
    <>
      <Renewal
        objects={fixed}
        text="made by the fixed thresholds of an earlier release. They can leave holes in bone, and take blood for bone or bone for vessels."
        action="Make again"
        renew={renewPreset}
      />
      <Renewal
        objects={outdated}
        text="the segment has been edited since this surface was made."
        action="Update"
        renew={updateSurface}
      />
    </>
  );
}

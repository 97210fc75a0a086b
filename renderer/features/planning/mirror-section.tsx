import { Button } from '@mui/material';
import { useState } from 'react';
import { selectedObject } from '@core/case/scenes';
import { addScaled, normalize, rotate } from '@core/geometry/vector';
import type { SceneObject } from '@core/illustration/scene';
import { radians } from '@core/numbers';
import type { Mirror } from '@core/surface/recipe';
import { useCase } from '@renderer/case/store';
import { remakeSurface } from '@renderer/case/surfaces';
import { NumberField } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';

const STILL = { shift: 0, turn: 0, tilt: 0 };

function moved({ point, normal, side }: Mirror, { shift, turn, tilt }: typeof STILL): Mirror {
  const turned = normalize(rotate(rotate(normal, [0, 0, 1], radians(turn)), [0, -1, 0], radians(tilt)));
  return { point: addScaled(point, normal, shift), normal: turned, side };
}

function Controls({ object, mirror }: { object: SceneObject; mirror: Mirror }) {
  const [move, setMove] = useState(STILL);
  const field = (part: keyof typeof STILL, label: string, most: number) => (
    <NumberField
      label={label}
      value={move[part]}
      low={-most}
      high={most}
      step={0.5}
      onChange={(value) => setMove({ ...move, [part]: value })}
    />
  );
  const apply = (): void =>
    void remakeSurface(object, { ...object.recipe, mirror: moved(mirror, move) }).then(
      (done) => done && setMove(STILL),
    );
  return (
    <Section title="Mirror">
      <Hint>Moves the plane: to the patient’s left; its left face towards the back; and towards the head.</Hint>
      <Row>
        {field('shift', 'Shift (mm)', 300)}
        {field('turn', 'Turn (°)', 45)}
        {field('tilt', 'Tilt (°)', 45)}
      </Row>
      <Row>
        <Button variant="contained" disabled={Object.values(move).every((part) => part === 0)} onClick={apply}>
          Move the plane
        </Button>
      </Row>
    </Section>
  );
}

export function MirrorSection() {
  const object = useCase(selectedObject);
  return object?.recipe.mirror && <Controls key={object.id} object={object} mirror={object.recipe.mirror} />;
}

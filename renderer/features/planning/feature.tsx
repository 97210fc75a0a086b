import { objectsOf, selectedObject } from '@core/case/scenes';
import { MIRRORED_SIDES, type Mirror } from '@core/surface/recipe';
import { measureBetween } from '@renderer/case/distances';
import type { Command, Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { addMirrorImage, canHalve, seriesToMirrorBy } from './mirror';
import { MirrorSection } from './mirror-section';

const selected = ({ doc, screen }: Context) => (screen.workspace === 'illustrate' ? selectedObject(doc) : undefined);

const mirrors = (Object.keys(MIRRORED_SIDES) as Mirror['side'][]).map((side): Command => ({
  id: `planning.mirror.${side}`,
  label: `Mirror: ${MIRRORED_SIDES[side]}`,
  labelNow: (context) => `Mirror ${selected(context)!.name}: ${MIRRORED_SIDES[side]}`,
  places: ['mirrors'],
  when: selected,
  enabled(context) {
    const object = selected(context)!;
    return seriesToMirrorBy(context.doc) && !object.recipe.mirror && (side === 'both' || canHalve(object));
  },
  run: (context) => addMirrorImage(seriesToMirrorBy(context.doc)!, selected(context)!, side),
}));

function distances(context: Context): Command[] {
  const from = selected(context);
  return (from ? objectsOf(context.doc) : [])
    .filter((to) => to !== from)
    .map((to) => ({
      id: `planning.distance.${to.id}`,
      label: `Least distance: ${from!.name} to ${to.name}`,
      places: ['distances'],
      run: ({ screen }) => measureBetween(screen.focusId, [from!.id, to.id], { step: 'measuring the least distance' }),
    }));
}

export default { order: 61, commands: [...mirrors, distances], SceneSection: MirrorSection } satisfies Feature;

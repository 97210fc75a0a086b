import type { DicomFile } from '@main/study/dicom/file';

/** How pixels, which are never changed, can identify a patient. Each is followed by the series that it concerns. */
export const PIXEL_RISKS = {
  statedText: 'Text is burned into the pixels, and is still there. Do not pass these on as anonymous',
  likelyText: 'Images of this kind often have names and dates burned into their pixels. Look at each one',
  face: 'A face can be rebuilt from a volume that takes in the head, and none is removed. Check',
  hiddenDrawings: 'An overlay lies in the pixels’ spare bits, and is still there. It can hold writing',
  drawings: 'Overlays and drawn annotations can hold writing, and were removed from',
};
export type PixelRisk = keyof typeof PIXEL_RISKS;

/** Overlay Bits Allocated, in any of the overlays' groups. It is 1 where an overlay has data of its own. */
const OVERLAY_BITS = 0x60000100;

const VOLUMES = ['CT', 'MR', 'PT', 'NM'];
const FAR_FROM_THE_FACE =
  /^(ABDOMEN|PELVIS|ABDOMENPELVIS|LIVER|KIDNEY|PROSTATE|BREAST|HEART|LSPINE|HIP|KNEE|ANKLE|FOOT|LEG|HAND|WRIST|ELBOW)$/;
const SECONDARY_CAPTURE = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.7(\.\d)?$/;

export function pixelRisks({ dataset, pixelData }: DicomFile): PixelRisk[] {
  const [modality, burnedIn, features] = ['Modality', 'BurnedInAnnotation', 'RecognizableVisualFeatures'].map((name) =>
    dataset.text(name),
  );
  const captured =
    SECONDARY_CAPTURE.test(dataset.text('SOPClassUID')) || /SCREEN|DOSE|PROTOCOL/.test(dataset.text('ImageType'));
  const isVolume = VOLUMES.includes(modality) && !captured;
  const isPicture = pixelData !== undefined && !isVolume && !['SEG', 'RTDOSE'].includes(modality);
  const mayShowHead =
    (isVolume || modality === 'RTSTRUCT') && !FAR_FROM_THE_FACE.test(dataset.text('BodyPartExamined'));
  const overlayBits = [...dataset.elements.keys()]
    .filter((tag) => (tag & 0xff01ffff) === OVERLAY_BITS)
    .map((tag) => dataset.words(tag)[0]);
  const risks: Record<PixelRisk, boolean> = {
    statedText: burnedIn === 'YES',
    likelyText: isPicture && burnedIn !== 'YES' && (burnedIn !== 'NO' || captured || modality === 'US'),
    face: features === 'YES' || (features !== 'NO' && mayShowHead),
    hiddenDrawings: overlayBits.some((bits) => bits > 1),
    drawings: !!dataset.element('GraphicAnnotationSequence') || overlayBits.includes(1),
  };
  return (Object.keys(risks) as PixelRisk[]).filter((risk) => risks[risk]);
}

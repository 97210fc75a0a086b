// DICOM documents, and what images may carry besides their pixels, for the patient and study of `writeSeries`.
import { uidOf } from './dicom';
import { encodeFile } from './dicom-encode';

const KINDS = {
  report: ['88.33', 'SR'],
  'key-objects': ['88.59', 'KO'],
  pdf: ['104.1', 'DOC'],
  presentation: ['11.1', 'PR'],
};

export function documentFile(kind, tags, options?) {
  return encodeFile(
    {
      SpecificCharacterSet: 'ISO_IR 192',
      SOPClassUID: `1.2.840.10008.5.1.4.1.1.${KINDS[kind][0]}`,
      SOPInstanceUID: uidOf(kind + JSON.stringify(tags)),
      Modality: KINDS[kind][1],
      StudyDate: '20240301',
      ContentDate: '20240302',
      PatientName: 'Test^Phantom',
      PatientID: 'T-1',
      StudyInstanceUID: uidOf('study'),
      SeriesInstanceUID: uidOf(kind),
      SeriesNumber: 99,
      InstanceNumber: 1,
      ...tags,
    },
    options,
  );
}

export const code = (CodeMeaning, CodeValue = '1', CodingSchemeDesignator = '99TEST') => ({
  CodeValue,
  CodingSchemeDesignator,
  CodeMeaning,
});

export const contentItem = (ValueType, name, tags = {}) => ({
  RelationshipType: 'CONTAINS',
  ValueType,
  ConceptNameCodeSequence: name && code(name),
  ...tags,
});

/** `image` is the name that `writeSeries` makes its UID from: `SERIES/MODALITY/SLICE`. */
export const reference = (image, ReferencedFrameNumber?) => ({
  ReferencedSOPClassUID: '1.2.840.10008.5.1.4.1.1.2',
  ReferencedSOPInstanceUID: uidOf(image),
  ReferencedFrameNumber,
});

export const imageItem = (image, frames?) =>
  contentItem('IMAGE', undefined, { ReferencedSOPSequence: reference(image, frames) });

export const REPORT = {
  ValueType: 'CONTAINER',
  ConceptNameCodeSequence: code('Chest report'),
  CompletionFlag: 'COMPLETE',
  VerificationFlag: 'UNVERIFIED',
  ContentSequence: [
    contentItem('CONTAINER', 'Findings', {
      ContentSequence: [
        contentItem('TEXT', 'Finding', { TextValue: 'A nodule, größer.\r\n<img src=x onerror=alert(1)> a\\b' }),
        contentItem('NUM', 'Volume', {
          MeasuredValueSequence: {
            NumericValue: '120.50',
            MeasurementUnitsCodeSequence: code('cubic millimeter', 'mm3', 'UCUM'),
          },
          ContentSequence: contentItem('SCOORD', 'Region', {
            GraphicType: 'CIRCLE',
            GraphicData: [2.5, 1.5, 3.5, 1.5],
            ContentSequence: imageItem('a/CT/2'),
          }),
        }),
      ],
    }),
  ],
};

export const stateFile = (images, tags = {}) =>
  documentFile('presentation', {
    ContentLabel: 'MARKED',
    ContentDescription: 'As read',
    PresentationCreationDate: '20240302',
    PresentationCreationTime: '120000',
    ReferencedSeriesSequence: {
      SeriesInstanceUID: uidOf(images[0].replace(/\/\d+$/, '')),
      ReferencedImageSequence: images.map((image) => reference(image)),
    },
    PresentationLUTShape: 'IDENTITY',
    ...tags,
  });

/** A circle of 4 pixels about the centre of column 10 and row 6, and a text at the displayed area's top left. */
export const GRAPHICS = {
  GraphicLayerSequence: { GraphicLayer: 'MARKS', GraphicLayerOrder: 1 },
  GraphicAnnotationSequence: {
    GraphicLayer: 'MARKS',
    GraphicObjectSequence: {
      GraphicAnnotationUnits: 'PIXEL',
      GraphicDimensions: 2,
      NumberOfGraphicPoints: 2,
      GraphicData: [10.5, 6.5, 14.5, 6.5],
      GraphicType: 'CIRCLE',
      GraphicFilled: 'N',
    },
    TextObjectSequence: {
      BoundingBoxAnnotationUnits: 'DISPLAY',
      UnformattedTextValue: '<b>Lesion</b>',
      BoundingBoxTopLeftHandCorner: [0, 0],
      BoundingBoxBottomRightHandCorner: [0.5, 0.25],
      BoundingBoxTextHorizontalJustification: 'LEFT',
    },
  },
};

/** `isSet` takes a column, a row and a frame. `origin` is a row and a column, from 1. */
export function overlayTags(columns, rows, isSet, { group = '6000', origin = [1, 1], frames = 0 } = {}) {
  const count = columns * rows * (frames || 1);
  const words = new Uint16Array(Math.ceil(count / 16));
  for (let n = 0; n < count; n++)
    if (isSet(n % columns, Math.floor(n / columns) % rows, Math.floor(n / columns / rows)))
      words[n >> 4] |= 1 << (n & 15);
  return {
    [`${group}0010`]: { vr: 'US', value: rows },
    [`${group}0011`]: { vr: 'US', value: columns },
    [`${group}0015`]: frames ? { vr: 'IS', value: frames } : undefined,
    [`${group}0040`]: { vr: 'CS', value: 'G' },
    [`${group}0050`]: { vr: 'SS', value: origin },
    [`${group}0100`]: { vr: 'US', value: 1 },
    [`${group}0102`]: { vr: 'US', value: 0 },
    [`${group}3000`]: { vr: 'OW', value: words },
  };
}

/** The stored value 11 is red, and those from 12 on are blue. */
export const PALETTE = {
  PixelPresentation: 'COLOR',
  ...Object.fromEntries(
    Object.entries({ Red: [65535, 0], Green: [0, 0], Blue: [0, 65535] }).flatMap(([colour, entries]) => [
      [`${colour}PaletteColorLookupTableDescriptor`, [2, 11, 16]],
      [`${colour}PaletteColorLookupTableData`, Uint16Array.from(entries)],
    ]),
  ),
};

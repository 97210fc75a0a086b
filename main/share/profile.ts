// The Basic Application Level Confidentiality Profile (PS3.15 table E.1-1). The table names single attributes. These
// rules go by group, VR and keyword, so that they also meet what the table omits or a later edition adds.
import type { Deidentification } from '@core/api/share';
import type { TextKind } from './identifying-text';

/** The table's X, Z, D, K and U. `shift` moves a date, and `clean` keeps a text unless it identifies. */
export type Action = 'remove' | 'empty' | 'dummy' | 'keep' | 'uid' | 'shift' | 'clean';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Commands, patient, trial, camera, order, visit, medication, icon, signature, label and result. */
const REMOVED_GROUPS = new Set([
  0x0000, 0x0002, 0x0004, 0x0010, 0x0012, 0x0016, 0x0032, 0x0034, 0x0038, 0x0044, 0x0072, 0x0074, 0x0088, 0x0100,
  0x0400, 0x2030, 0x2100, 0x2200, 0x4000, 0x4008, 0xfffa, 0xfffc,
]);

/** Some kind of object must have these, but may leave them empty. */
const EMPTIED = words(`
  AccessionNumber StudyID StudyDate StudyTime ReferringPhysicianName ConsultingPhysicianName OperatorsName
  PatientBirthDate PatientSex ContentCreatorName ContentDescription ReviewerName ReviewDate ReviewTime
  ContrastBolusAgent AcquisitionDate AcquisitionTime AcquisitionContextSequence ReferencedStudySequence
  ReferencedPerformedProcedureStepSequence StructureSetDate StructureSetTime ROIName ROIInterpreter RTPlanDate
  RTPlanTime TreatmentMachineName SpecimenPreparationSequence IssuerOfTheContainerIdentifierSequence
  IssuerOfTheSpecimenIdentifierSequence`);

/** Some kind of object must have a value in these. */
const REPLACED = words(`
  SeriesDate SeriesTime ContentDate ContentTime AcquisitionDateTime FrameAcquisitionDateTime FrameReferenceDateTime
  DecayCorrectionDateTime StartAcquisitionDateTime EndAcquisitionDateTime SourceStartDateTime SourceEndDateTime
  FunctionalSyncPulse PresentationCreationDate PresentationCreationTime ContextGroupVersion ContextGroupLocalVersion
  DeviceSerialNumber XRaySourceID XRayDetectorID StructureSetLabel ContentLabel RTPlanLabel ContainerIdentifier
  SpecimenIdentifier TrackingID TextValue PersonName Date Time DateTime`);

const DESCRIPTIONS = words(`
  StudyDescription SeriesDescription ProtocolName ContrastBolusAgent ROIName StructureSetLabel ContentLabel
  ContentDescription RTPlanLabel`);

const CHARACTERISTICS = words('PatientSex PatientAge PatientSize PatientWeight');

/** These name a kind of thing, and no one thing. */
const PUBLIC_UIDS = /(ClassUID|ClassUIDInFile|SyntaxUID|CodingSchemeUID|MappingResourceUID|ContextUID)$/;

const REMOVED_SEQUENCES =
  /Physician|Operator|Person|Performer|Observer|Participant|Creator|Interpreter|Recipient|Institution|Organization(?<!DimensionOrganization)|Station|Issuer|Request|Reason|Diagnos|Notes|Verbal|Patient(Photo)?Sequence|UDI|TransducerIdentification|GraphicAnnotation|Scheduled|PrivateDataElement|AccessSequence|RetrievalSequence/;

const NAMING_TEXT =
  /Description|Name|Label|ID|Identif|(Serial|Accession|Order)Number|Phone|Telephone|Location|Organization|Site|Comment|Title|Address|Issuer|Reason|SourceManufacturer|Timezone/;

/** Of those, what the equipment calls its own parts and methods, and what a segment is of. */
const TECHNICAL_TEXT =
  /^(Stack|OpticalPath|FrameOfInterest)(ID|Identifier)|(Model|Sequence|Coil|Manufacturer|Element|Algorithm|Application|Resource|View|Stage|Beam)Name$|^(LUT|Segment|DimensionDescription)Label$/;

/** Overlays and curves can hold writing, and without their data the rest of their groups means nothing. */
const isDrawing = (group: number): boolean => (group & 0xff00) === 0x5000 || (group & 0xff00) === 0x6000;

function byKind(group: number, keyword: string, vr: string): Action {
  if (REMOVED_GROUPS.has(group) || isDrawing(group)) return 'remove';
  if (vr === 'UI') return PUBLIC_UIDS.test(keyword) && !keyword.includes('Device') ? 'keep' : 'uid';
  if (vr === 'SQ') return REMOVED_SEQUENCES.test(keyword) ? 'remove' : 'keep';
  if (/^(PN|AE|AS|DA|DT|TM|LT|ST|UT|UN)$/.test(vr) || (vr === 'UR' && keyword !== 'URNCodeValue')) return 'remove';
  if (!/^(LO|SH|UC)$/.test(vr)) return /^(ModifyingDeviceID|EncapsulatedDocument)$/.test(keyword) ? 'remove' : 'keep';
  if (TECHNICAL_TEXT.test(keyword)) return 'clean';
  return group === 0x0040 || NAMING_TEXT.test(keyword) ? 'remove' : 'clean';
}

/** What becomes of a standard attribute. `options` are those that hold for its file. */
export function actionFor(tag: number, keyword: string, vr: string, options: Deidentification): Action {
  const group = tag >>> 16;
  if (options.keepCharacteristics && CHARACTERISTICS.has(keyword)) return 'keep';
  if (options.keepDescriptions && DESCRIPTIONS.has(keyword)) return 'clean';
  if (options.shiftDates && !REMOVED_GROUPS.has(group)) {
    if (vr === 'DA' || vr === 'DT') return 'shift';
    if (vr === 'TM' || keyword === 'TimezoneOffsetFromUTC') return 'keep';
  }
  return EMPTIED.has(keyword) ? 'empty' : REPLACED.has(keyword) ? 'dummy' : byKind(group, keyword, vr);
}

export function kindOfText(keyword: string): TextKind {
  if (DESCRIPTIONS.has(keyword) || /^(SegmentLabel|BeamName)$/.test(keyword)) return 'description';
  return /Cod(e|ing)|Version|Model|StackID/.test(keyword) ? 'code' : 'technical';
}

const DUMMIES: Partial<Record<string, string>> = { DA: '19000101', TM: '000000', DT: '19000101000000' };

export const dummyOf = (vr: string): string => DUMMIES[vr] ?? 'REMOVED';

/** The profile and its options as codes of PS3.16 CID 7050. */
export function methodCodes(options: Deidentification): [value: string, meaning: string][] {
  const codes: [boolean, string, string][] = [
    [true, '113100', 'Basic Application Confidentiality Profile'],
    [options.keepDescriptions, '113105', 'Clean Descriptors Option'],
    [options.shiftDates, '113107', 'Retain Longitudinal Temporal Information Modified Dates Option'],
    [options.keepCharacteristics, '113108', 'Retain Patient Characteristics Option'],
    [options.keepSafePrivate, '113111', 'Retain Safe Private Option'],
  ];
  return codes.filter(([chosen]) => chosen).map(([, value, meaning]) => [value, meaning]);
}

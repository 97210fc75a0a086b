// The items of a report's content tree (PS3.3 C.17.3), as tags by keyword.
import { plainLine } from '@core/print/text';
import type { Code } from '../dicom-values';

export type Item = Record<string, unknown>;

type Relationship = 'CONTAINS' | 'HAS OBS CONTEXT' | 'HAS CONCEPT MOD' | 'INFERRED FROM' | 'SELECTED FROM';

/** A value with its type, before it has a name and a parent. */
export type Value = Item & { ValueType: string };

export const item = (RelationshipType: Relationship, name: Code | null, value: Value): Item => ({
  RelationshipType,
  ...(name && { ConceptNameCodeSequence: name }),
  ...value,
});

export const withChildren = (value: Value, children: Item[]): Value =>
  children.length > 0 ? { ...value, ContentSequence: children } : value;

export const text = (value: string): Value => ({ ValueType: 'TEXT', TextValue: plainLine(value) || '-' });

export const coded = (value: Code): Value => ({ ValueType: 'CODE', ConceptCodeSequence: value });

export const uidRef = (UID: string): Value => ({ ValueType: 'UIDREF', UID });

export const container = (children: Item[], template?: string): Value => ({
  ValueType: 'CONTAINER',
  ContinuityOfContent: 'SEPARATE',
  ...(template && { ContentTemplateSequence: [{ MappingResource: 'DCMR', TemplateIdentifier: template }] }),
  ContentSequence: children,
});

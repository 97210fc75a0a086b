import { redactor } from '../print/identity';
import { isOfPatient, type Member } from './series';

/** From a root or a drive to the end of the word. */
const PATH = /(?<![^\s(“"'])(?:~?\/|[A-Za-z]:[\\/]|\\\\)\S+/g;

/** A member as it is shown while the identity is hidden. `number` tells its patient from the others. */
export function masked<Some extends Member>(member: Some, number: number): Some {
  const own: Member = member;
  // Study dates stay, as a reader needs them.
  const redact = redactor(['kind' in own ? own : { ...own, studyDate: '' }]);
  // A file that names no patient is described by its own name, which often does.
  const description = isOfPatient(own) ? redact(own.description) : `File ${number}`;
  return {
    ...member,
    patientName: isOfPatient(own) ? `Patient ${number}` : '',
    patientId: '',
    path: '',
    description,
    ...('kind' in own
      ? { studyTitle: own.studyTitle && redact(own.studyTitle) }
      : { birthDate: '', studyDescription: isOfPatient(own) ? redact(own.studyDescription) : description }),
  };
}

/** Takes paths, and these patients' names, IDs and dates, out of a message. */
export const maskedMessage = (text: string, members: Member[]): string => redactor(members)(text.replace(PATH, '[…]'));

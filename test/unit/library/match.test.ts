import { expect, test } from 'vitest';
import { matchOf } from '@core/library/match';

const record = (patientName, patientId, birthDate = '', sex = '') => ({
  patientKey: patientName + patientId,
  patientName,
  patientId,
  birthDate,
  sex,
});
const own = record('Müller^Anna', '004711', '1960-05-04', 'F');

test.each([
  [record('Müller^Anna', '004711'), null],
  [record('Müller^Anna', '004711', '1961-05-04'), /another birth date/],
  [record('Müller^Anna', '004711', '1960-05-04', 'M'), /another sex/],
  [record('MULLER ANNA', '4711'), /written differently/],
  [record('Schmidt^Otto', '004711'), /same ID, but another name/],
  [record('Anna^Muller', '99'), /same name, but another ID/],
  [record('Mueller^A', '99', '1960-05-04'), /similar name/],
  [record('Schmidt^Anna', '99', '1960-05-04'), /similar name/],
])('a record is offered with its doubt, case %#', (other, doubt) =>
  expect(matchOf(own, other)).toEqual({ doubt: doubt && expect.stringMatching(doubt) }),
);

test.each([
  [own, record('Müller^Anna', '99', '1975-01-01')],
  [own, record('Schmidt^Otto', '99', '1960-05-04')],
  [own, record('Mueller^A', '99')],
  [
    { ...record('', ''), patientKey: 'a' },
    { ...record('', ''), patientKey: 'b' },
  ],
])('another person is not, case %#', (one, other) => expect(matchOf(one, other)).toBeNull());

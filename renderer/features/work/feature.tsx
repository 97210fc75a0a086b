import FailedIcon from '@mui/icons-material/ErrorOutlineOutlined';
import SavedIcon from '@mui/icons-material/SaveOutlined';
import { ListSubheader } from '@mui/material';
import { exportWork, importWork } from '@core/api/work';
import { itemsOf, memberOf, membersOf, remove, type Case } from '@core/case/case';
import { unplacedWork } from '@core/case/placement';
import { isOfPatient, patientText, studyOf, type Member } from '@core/study/series';
import { call } from '@renderer/api';
import { bringInto, otherCases } from '@renderer/case/join';
import { saveNow, useSaving } from '@renderer/case/saving';
import { casebook, editActive, isDatabase, useCase } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import { CommandMenu } from '@renderer/commands/controls';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { mask } from '@renderer/state/identity';
import { report } from '@renderer/state/messages';
import { chooseFiles, download } from '@renderer/ui/download';
import { WhenShown } from '@renderer/ui/named-dialog';
import { UnplacedDialog } from './unplaced-dialog';

const MOST_IMPORT_BYTES = 400 * 2 ** 20;

const hasStudy = (doc: Case): boolean => doc.id !== '' && !isDatabase(doc);
const when = ({ doc }: Context): boolean => hasStudy(doc);

/** For a file's name, which names no patient. */
const descriptionOf = (member: Member): string => ('kind' in member ? member.description : member.studyDescription);

const recordName = (member: Member): string =>
  isOfPatient(member) ? patientText(mask(member)) : mask(member).description;

async function exportStudy(member: Member): Promise<void> {
  await saveNow();
  const { text, count, problems } = await call(exportWork, { studyId: studyOf(member) });
  const { failure } = useSaving.getState();
  if (failure || problems.length > 0) report(`The export lacks some work. ${failure ?? problems[0]}`, 'warning');
  if (count === 0) report('This study has no saved work yet.');
  else download(text, `Work ${descriptionOf(member)}`, 'halftone.json');
}

async function importFile(): Promise<void> {
  const file = (await chooseFiles({ accept: '.json' })).at(0);
  if (!file) return;
  if (file.size > MOST_IMPORT_BYTES) throw new Error(`${file.name} is too large to be saved work.`);
  await saveNow();
  const count = await call(importWork, { name: file.name, text: await file.text() });
  await saveNow(() => casebook.refresh(true));
  report(`Imported ${count} ${count === 1 ? 'item' : 'items'}.`, 'success');
}

function exports({ doc }: Context): Command[] {
  const studies = [...new Set(membersOf(doc).map(studyOf))].map((id) => memberOf(doc, id)!);
  return studies.map((member) => {
    const title = ['studyDate' in member && member.studyDate, descriptionOf(mask(member)) || mask(member).description]
      .filter(Boolean)
      .join(' ');
    const label = studies.length === 1 ? 'Export work' : `Export work: ${title}`;
    return { id: `work.export.${member.id}`, label, places: ['work', 'file'], when, run: () => exportStudy(member) };
  });
}

function records({ doc, screen }: Context): Command[] {
  const joining = otherCases(doc).map((other): Command => {
    const [guest] = membersOf(other);
    const label = `Add to this case: ${recordName(guest)}`;
    return {
      id: `case.join.${other.id}`,
      label,
      places: ['records'],
      when,
      run: () => bringInto(screen.focusId, guest.id, 'adding to the case'),
    };
  });
  const separating = itemsOf(doc, 'join').map(({ key, about }): Command => ({
    id: `case.separate.${key}`,
    label: `Separate ${recordName(memberOf(doc, about[1])!)}`,
    places: ['records'],
    run: () => editActive((now) => remove(now, 'join', key), 'separating the records'),
  }));
  return [...separating, ...joining];
}

function WorkMenu() {
  const { busy, failure } = useSaving();
  const heading = (
    <ListSubheader role="none" sx={{ maxWidth: 360, lineHeight: 1.4, py: 1, bgcolor: 'transparent' }}>
      {failure ?? 'Your work is saved as you go.'}
    </ListSubheader>
  );
  return (
    (useCase(hasStudy) || failure) && (
      <span data-work={failure ? 'failed' : busy ? 'saving' : 'saved'}>
        <CommandMenu
          label={failure ? 'Not saved' : 'Work'}
          icon={failure ? <FailedIcon color="error" /> : <SavedIcon />}
          places={['work', 'records']}
          heading={heading}
        />
      </span>
    )
  );
}

export default {
  order: 95,
  commands: [
    exports,
    { id: 'work.import', label: 'Import work…', places: ['work', 'file'], when, run: importFile },
    {
      id: 'work.unplaced',
      label: 'Saved work that is not shown…',
      places: ['work'],
      when: ({ doc }) => unplacedWork(doc).length > 0,
      run: () => showDialog('unplaced'),
    },
    records,
  ],
  BarItems: WorkMenu,
  Root: () => (
    <WhenShown name="unplaced">
      <UnplacedDialog />
    </WhenShown>
  ),
} satisfies Feature;

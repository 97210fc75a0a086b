import PreviousIcon from '@mui/icons-material/ChevronLeft';
import NextIcon from '@mui/icons-material/ChevronRight';
import AddIcon from '@mui/icons-material/NoteAddOutlined';
import PdfIcon from '@mui/icons-material/PictureAsPdfOutlined';
import PrintIcon from '@mui/icons-material/PrintOutlined';
import EnlargeIcon from '@mui/icons-material/ZoomIn';
import { screenOf, viewportsOf } from '@core/case/screen';
import { currentSheet } from '@core/case/sheets';
import type { Command, Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { report, reportError } from '@renderer/state/messages';
import { activeView } from '@renderer/views/viewport/active-view';
import { addActiveView, addReadViews } from './add';
import { PrintWorkspace, sheetEditor, type MakeOutput } from './workspace';

const when = () => sheetEditor.current;

const turn = (by: number, label: string, icon: Command['icon']): Command => ({
  id: `print.turn.${by}`,
  label,
  icon,
  places: [`page ${by}`],
  when,
  enabled: () => sheetEditor.current!.canTurn(by),
  run: () => sheetEditor.current!.turn(by),
});

const output = (id: string, job: string, make: MakeOutput, rest: Partial<Command> & { label: string }): Command => ({
  id: `print.${id}`,
  category: 'Sheet',
  places: ['sheet export'],
  when,
  enabled: () => sheetEditor.current!.ready,
  run() {
    // A caption that is being typed takes effect when its field is left.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    sheetEditor.current!.make(job, make);
  },
  ...rest,
});

/** A series of the sheet's study, whose header a DICOM file of the sheet takes. */
const dicomSource = ({ doc }: Context) =>
  doc.series.find(
    ({ studyId, format, studyUid }) => studyId === currentSheet(doc)?.studyId && format === 'dicom' && studyUid,
  );

const dicomObstacle = (context: Context): string =>
  !dicomSource(context)
    ? ' (needs a DICOM study)'
    : currentSheet(context.doc)?.anonymous
      ? ' (needs the identity)'
      : '';

const dicomOutput = (id: string, label: string, kind: 'secondaryCapture' | 'encapsulatedPdf'): Command => ({
  id: `print.${id}`,
  category: 'Sheet',
  label,
  places: ['sheet export'],
  when,
  labelNow: (context) => label + dicomObstacle(context),
  enabled: (context) => sheetEditor.current!.ready && !dicomObstacle(context),
  run: (context) => sheetEditor.current!.make('Writing DICOM', (outputs) => outputs[kind](dicomSource(context)!)),
});

export default {
  order: 70,
  start: () => void import('@renderer/ui/fallback-fonts').catch(reportError),
  workspace: { id: 'print', name: 'Print', Component: PrintWorkspace },
  commands: [
    {
      id: 'print.add',
      label: 'Add to sheet',
      keys: ['P'],
      icon: AddIcon,
      places: ['pass on'],
      when: ({ screen }) => ['read', 'compare', 'illustrate'].includes(screen.workspace),
      enabled: () => activeView.current,
      run: ({ doc }) => addActiveView(doc, activeView.current!),
    },
    {
      id: 'print.add-read',
      label: 'Add Read’s views',
      places: ['sheet'],
      when: ({ screen }) => screen.workspace === 'print',
      enabled: ({ doc }) => viewportsOf(screenOf(doc)).some(Boolean),
      run: ({ doc }) => addReadViews(doc),
    },
    turn(-1, 'Previous page', PreviousIcon),
    turn(1, 'Next page', NextIcon),
    {
      id: 'print.enlarge',
      label: 'Fit the page’s width',
      icon: EnlargeIcon,
      places: ['page 1'],
      when,
      checked: () => sheetEditor.current!.enlarged,
      run: () => sheetEditor.current!.setEnlarged(!sheetEditor.current!.enlarged),
    },
    output('png', 'Drawing the page', (outputs, page) => outputs.png(page), { label: 'This page as PNG' }),
    output(
      'copy',
      'Drawing the page',
      (outputs, page) => outputs.copy(page).then(() => report('The page is on the clipboard.', 'success')),
      { label: 'Copy this page' },
    ),
    dicomOutput('dicom', 'DICOM Secondary Capture', 'secondaryCapture'),
    dicomOutput('dicom-pdf', 'DICOM Encapsulated PDF', 'encapsulatedPdf'),
    output('print', 'Preparing to print', (outputs) => outputs.print(), {
      label: 'Print…',
      keys: ['Ctrl+P'],
      reach: 'anywhere',
      icon: PrintIcon,
      prominent: 'text',
      places: ['sheet output', 'file'],
    }),
    output('pdf', 'Making the PDF', (outputs) => outputs.pdf(), {
      label: 'Save PDF',
      icon: PdfIcon,
      prominent: 'contained',
      places: ['sheet output', 'file'],
    }),
  ],
} satisfies Feature;

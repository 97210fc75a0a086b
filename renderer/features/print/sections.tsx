import EarlierIcon from '@mui/icons-material/ArrowUpward';
import LaterIcon from '@mui/icons-material/ArrowDownward';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Button, styled } from '@mui/material';
import { remove, seriesOf, update } from '@core/case/case';
import { select } from '@core/case/screen';
import { addSheet, moveCell, putSheet, removeSheet, sheetsOf } from '@core/case/sheets';
import { canBeTrueSize } from '@core/print/describe';
import {
  FRAMINGS,
  GRID_SIDES,
  MOST_NOTES_LENGTH,
  PAPERS,
  seriesIdOf,
  type Cell,
  type Framing,
  type Paper,
  type Sheet,
} from '@core/print/sheet';
import { MODE_NAMES } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { planeName } from '@core/view/labels';
import { editActive, useCase } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { fieldStyle, TextEntry } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';

const MOST_CAPTION_LENGTH = 300;
const GRIDS = GRID_SIDES.flatMap((rows) => GRID_SIDES.map((columns) => ({ rows, columns })));
const gridName = (grid: Sheet['grid']): string => (grid ? `${grid.rows} × ${grid.columns}` : 'Automatic');

const TextArea = styled('textarea')({ ...fieldStyle, height: 64, padding: 6, resize: 'vertical' });

function Notes({ value, onChange }: { value: string; onChange(value: string): void }) {
  return (
    <Box component="label" sx={{ display: 'grid', gap: '2px', color: 'text.secondary' }}>
      Notes
      <TextArea
        aria-label="Notes"
        value={value}
        maxLength={MOST_NOTES_LENGTH}
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
      />
    </Box>
  );
}

export function SheetSection({ sheet }: { sheet: Sheet }) {
  const sheets = useCase(sheetsOf);
  const change = (patch: Partial<Sheet>): void =>
    editActive((doc) => putSheet(doc, { ...sheet, ...patch }), 'change of the sheet');
  return (
    <Section title="Sheet">
      {sheets.length > 1 && (
        <Choice
          label="Sheet"
          value={sheet.id}
          options={sheets.map((other, n) => [other.id, other.title || `Sheet ${n + 1}`] as const)}
          onChange={(id) => editActive((doc) => select(doc, { sheet: id }))}
        />
      )}
      <Row>
        <Choice
          bare
          label="Paper"
          value={sheet.paper}
          options={(Object.keys(PAPERS) as Paper[]).map((name) => [name, name] as const)}
          onChange={(paper) => change({ paper })}
        />
        <Choice
          bare
          label="Orientation"
          value={sheet.landscape ? 'landscape' : 'portrait'}
          options={{ portrait: 'Portrait', landscape: 'Landscape' }}
          onChange={(way) => change({ landscape: way === 'landscape' })}
        />
        <Choice
          bare
          label="Resolution"
          value={String(sheet.dpi)}
          options={{ 300: '300 dpi', 600: '600 dpi' }}
          onChange={(dpi) => change({ dpi: dpi === '600' ? 600 : 300 })}
        />
      </Row>
      <Choice
        label="Grid"
        value={gridName(sheet.grid)}
        options={[null, ...GRIDS].map((grid) => [gridName(grid), gridName(grid)] as const)}
        onChange={(name) => change({ grid: GRIDS.find((grid) => gridName(grid) === name) ?? null })}
      />
      <Row wrap>
        <Toggle
          label="Black and white"
          checked={sheet.blackAndWhite}
          onChange={(blackAndWhite) => change({ blackAndWhite })}
        />
        <Toggle label="Leave identity out" checked={sheet.anonymous} onChange={(anonymous) => change({ anonymous })} />
      </Row>
      {sheet.anonymous && (
        <Hint warning>Check the pictures: a face, or text that is part of an image, can still tell who it is.</Hint>
      )}
      <TextEntry
        label="Title"
        value={sheet.title}
        onChange={(title) => change({ title: title.slice(0, MOST_CAPTION_LENGTH) })}
      />
      <Notes value={sheet.notes} onChange={(notes) => change({ notes })} />
      {sheet.tables.map(({ id, wording: { title } }) => (
        <Row key={id}>
          <Box sx={{ flex: 1, overflowWrap: 'anywhere' }}>{title}</Box>
          <ToolButton
            label={`Remove the table ${title}`}
            icon={<DeleteIcon />}
            onClick={() => change({ tables: sheet.tables.filter((table) => table.id !== id) })}
          />
        </Row>
      ))}
      <Row>
        <Button onClick={() => editActive((doc) => addSheet(doc, crypto.randomUUID(), sheet.studyId), 'new sheet')}>
          New sheet
        </Button>
        <Button onClick={() => editActive((doc) => removeSheet(doc, sheet.id), 'removing the sheet')}>
          Remove the sheet
        </Button>
      </Row>
    </Section>
  );
}

function cellName({ caption, subject }: Cell, series: SeriesInfo[]): string {
  if (caption || subject.kind === 'scene') return caption || 'Illustration';
  if (subject.kind === 'curved') return subject.name;
  const [{ plane, projection }, info] = [subject.view, seriesOf({ series }, seriesIdOf(subject))];
  return info ? `${planeName(info, plane)} ${MODE_NAMES[projection.mode]}` : 'Not open';
}

export function CellSection({ cells, cell }: { cells: Cell[]; cell: Cell }) {
  const series = useCase((doc) => doc.series);
  const change = (patch: Partial<Cell>): void =>
    editActive((doc) => update(doc, 'sheet-cell', cell.id, patch), 'change of a cell');
  const move = (by: -1 | 1): void => editActive((doc) => moveCell(doc, cell, by), 'moving a cell');
  const framings = (Object.entries(FRAMINGS) as [Framing, string][]).filter(([name]) =>
    name === 'true' ? canBeTrueSize(cell.subject, series) : name !== 'objects' || cell.drawn,
  );
  return (
    <Section title="Cell">
      <Row>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Choice
            bare
            label="Cell"
            value={cell.id}
            options={cells.map((other, n) => [other.id, `${n + 1}. ${cellName(other, series)}`] as const)}
            onChange={(id) => editActive((doc) => select(doc, { cell: id }))}
          />
        </Box>
        <Box sx={{ display: 'flex' }}>
          <ToolButton
            label="Move the cell earlier"
            icon={<EarlierIcon />}
            disabled={cell === cells[0]}
            onClick={() => move(-1)}
          />
          <ToolButton
            label="Move the cell later"
            icon={<LaterIcon />}
            disabled={cell === cells.at(-1)}
            onClick={() => move(1)}
          />
          <ToolButton
            label="Remove the cell"
            icon={<DeleteIcon />}
            onClick={() => editActive((doc) => remove(doc, 'sheet-cell', cell.id), 'removing a cell')}
          />
        </Box>
      </Row>
      <TextEntry
        key={cell.id}
        label="Caption"
        value={cell.caption}
        onChange={(caption) => change({ caption: caption.slice(0, MOST_CAPTION_LENGTH) })}
      />
      <Choice label="Size" value={cell.framing} options={framings} onChange={(framing) => change({ framing })} />
      {!canBeTrueSize(cell.subject, series) && (
        <Hint>True size needs an orthographic view with a spacing in millimetres.</Hint>
      )}
      {cell.annotations.length + cell.outlines.length + (cell.contents?.segments.length ?? 0) > 0 && (
        <Toggle
          label="Annotations, outlines and segments"
          checked={cell.annotated}
          onChange={(annotated) => change({ annotated })}
        />
      )}
    </Section>
  );
}

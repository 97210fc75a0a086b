import { Box, ButtonBase, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { Annotation } from '@core/annotations/annotation';
import { showAnnotation } from '@core/case/annotations';
import { update } from '@core/case/case';
import { screenOf, select } from '@core/case/screen';
import { lesionsOf, type Lesion } from '@core/lesions/lesions';
import { lesionTable } from '@core/lesions/report';
import { editActive, useCase } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { closeDialog, viewSize } from '@renderer/state/app';
import { useMask } from '@renderer/state/identity';
import { Toggle } from '@renderer/ui/choice';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';

function jumpTo(annotation: Annotation): void {
  closeDialog();
  editActive((doc) =>
    select(showAnnotation(doc, annotation, viewSize(screenOf(doc).workspace)), { annotation: annotation.id }),
  );
}

const setNode = ({ measures, name }: Lesion, node: boolean): void =>
  editActive(
    (doc) => measures.flat().reduce((some, { annotation }) => update(some, 'annotation', annotation.id, { node }), doc),
    `change of ${name}`,
  );

/** A cell's first line is its value, and the others qualify it. */
const Lines = ({ text }: { text: string }) =>
  text.split('\n').map((line, n) => (
    <Box
      key={n}
      component="span"
      dir="auto"
      sx={{ display: 'block', ...(n > 0 && { color: 'text.secondary', fontSize: 11, fontWeight: 400 }) }}
    >
      {line}
    </Box>
  ));

export function LesionDialog() {
  const found = lesionsOf(useCase((doc) => doc));
  const { wording, rows } = lesionTable({ ...found, studies: found.studies.map(useMask()) });
  return (
    <DialogFrame title="Lesions" width="md" actions={<CommandButtons place="lesion table" />}>
      {found.lesions.length > 0 && (
        <Table size="small" sx={{ mb: 1.5, '& td, & th': { verticalAlign: 'top', fontSize: 12 } }}>
          <TableHead>
            <TableRow>
              {[...wording.head, 'Counts by'].map((text, n) => (
                <TableCell key={n}>
                  <Lines text={text} />
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map(([name, ...cells], row) => {
              const lesion = found.lesions.at(row);
              return (
                <TableRow key={row} sx={{ '& > *': { fontWeight: lesion ? undefined : 600 } }}>
                  <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
                    <Lines text={name} />
                  </TableCell>
                  {cells.map((text, n) => {
                    const measure = lesion?.measures[n].at(-1);
                    return (
                      <TableCell key={n} sx={{ whiteSpace: 'nowrap' }}>
                        {measure ? (
                          <ButtonBase
                            onClick={() => jumpTo(measure.annotation)}
                            sx={{ display: 'block', font: 'inherit', textAlign: 'left', color: 'primary.main' }}
                          >
                            <Lines text={text} />
                          </ButtonBase>
                        ) : (
                          <Lines text={text} />
                        )}
                      </TableCell>
                    );
                  })}
                  <TableCell sx={{ py: 0.25 }}>
                    {lesion && (
                      <Toggle label="Short axis (node)" checked={lesion.node} onChange={(on) => setNode(lesion, on)} />
                    )}
                  </TableCell>
                </TableRow>
              );
            })}
          </TableBody>
        </Table>
      )}
      {wording.notes.map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      <Hint>
        Measure with “Long and short axis”. Measures of one name are one lesion, so rename one to pair or part them.
      </Hint>
    </DialogFrame>
  );
}

import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { useState } from 'react';
import { create } from 'zustand';
import { MOST_LABEL_LENGTH, type Annotation } from '@core/annotations/annotation';
import { get, update } from '@core/case/case';
import { plainLine } from '@core/print/text';
import { edit, useCase } from '@renderer/case/store';
import { Input } from '@renderer/ui/fields';

const useNaming = create(() => ({ id: '', isNew: false }));

/** Placing a label that `isNew` and typing its text are one step for undo. */
export const askForName = (id: string, isNew = false): void => useNaming.setState({ id, isNew });

const close = (): void => askForName('');

function Asking({ annotation }: { annotation: Annotation }) {
  const [text, setText] = useState(annotation.label);
  const accept = (): void => {
    const { id, seriesId, label: old } = annotation;
    const [label, { isNew }] = [plainLine(text) || old, useNaming.getState()];
    const name = isNew ? `drawing ${label}` : `renaming ${old}`;
    if (label !== old) edit(seriesId, (doc) => update(doc, 'annotation', id, { label }), name, isNew ? id : undefined);
    close();
  };
  return (
    <Dialog open onClose={close} maxWidth="xs" transitionDuration={0}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          accept();
        }}
      >
        <DialogTitle>Annotation</DialogTitle>
        <DialogContent>
          <Input
            autoFocus
            aria-label="Text"
            dir="auto"
            value={text}
            maxLength={MOST_LABEL_LENGTH}
            spellCheck={false}
            style={{ width: '100%' }}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setText(target.value)}
          />
        </DialogContent>
        <DialogActions>
          <Button onClick={close}>Cancel</Button>
          <Button type="submit">OK</Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}

export function NameDialog() {
  const { id } = useNaming();
  const annotation = useCase((doc) => get(doc, 'annotation', id));
  return annotation && <Asking key={annotation.id} annotation={annotation} />;
}

import { Autocomplete, Box, createFilterOptions, Dialog, TextField } from '@mui/material';
import { useState } from 'react';
import { closeDialog } from '@renderer/state/app';
import { shortcutOf } from './controls';
import { offers, runCommand, type Offer } from './registry';

const nameOf = ({ command, label }: Offer): string => (command.category ? `${command.category}: ${label}` : label);

/** Those that hold every word that was typed, in any order. */
const matching = (all: Offer[], typed: string): Offer[] =>
  typed
    .split(/\s+/)
    .reduce((some, inputValue) => createFilterOptions<Offer>()(some, { inputValue, getOptionLabel: nameOf }), all);

/** Finds any command that can be run now, by its name. */
export function Palette() {
  const [all] = useState(() =>
    offers(({ keysOnly, id }) => !keysOnly && id !== 'palette').filter(({ enabled }) => enabled),
  );
  return (
    <Dialog
      open
      onClose={closeDialog}
      slotProps={{ paper: { 'aria-label': 'Commands', sx: { height: 420, p: 1, alignSelf: 'start', mt: 8 } } }}
    >
      <Autocomplete
        open
        autoHighlight
        disablePortal
        forcePopupIcon={false}
        options={all}
        getOptionLabel={nameOf}
        getOptionKey={({ command }) => command.id}
        filterOptions={(options, { inputValue }) => matching(options, inputValue)}
        noOptionsText="No command that can be run here has that name."
        onClose={(_, reason) => reason === 'escape' && closeDialog()}
        onChange={(_, offer) => {
          if (!offer) return;
          closeDialog();
          // Once the focus is back where it was.
          setTimeout(() => runCommand(offer.command.id));
        }}
        renderInput={(input) => <TextField {...input} autoFocus label="Find a command" />}
        renderOption={({ key, ...option }, offer) => (
          <li key={key} {...option}>
            {nameOf(offer)}
            <Box aria-hidden sx={{ ml: 'auto', pl: 3, color: 'text.secondary', whiteSpace: 'nowrap' }}>
              {shortcutOf(offer)}
            </Box>
          </li>
        )}
        slotProps={{ listbox: { sx: { maxHeight: 360 } }, paper: { elevation: 0 } }}
      />
    </Dialog>
  );
}

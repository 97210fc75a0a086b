import OpenIcon from '@mui/icons-material/FolderOpenOutlined';
import ShareIcon from '@mui/icons-material/DriveFolderUploadOutlined';
import { Box, Tab, Tabs } from '@mui/material';
import { memo } from 'react';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { runCommand, useOffers } from '@renderer/commands/registry';
import { Slot } from '@renderer/views/slots';
import { Bar, BAR_HEIGHT } from './bar';

export const TopBar = memo(function TopBar() {
  const workspaces = useOffers('workspaces');
  return (
    <Bar>
      <CommandMenu label="Open" icon={<OpenIcon />} places={['open', 'recent']} />
      {workspaces.length > 0 && <CommandMenu label="Share" icon={<ShareIcon />} places={['share']} />}
      {workspaces.length > 0 && (
        <Tabs
          value={workspaces.find(({ checked }) => checked)?.command.id ?? false}
          onChange={(_, id: string) => runCommand(id)}
          aria-label="Workspaces"
          sx={{ minHeight: BAR_HEIGHT, ml: 3 }}
        >
          {workspaces.map(({ command: { id }, label }) => (
            <Tab key={id} value={id} label={label} sx={{ minHeight: BAR_HEIGHT, py: 0, fontSize: 13 }} />
          ))}
        </Tabs>
      )}
      <Box sx={{ flex: 1 }} />
      {workspaces.length > 0 && <CommandButtons place="edit" />}
      <Slot name="BarItems" props={{}} />
      <CommandButtons place="bar" />
    </Bar>
  );
});

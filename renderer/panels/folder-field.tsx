import { Button } from '@mui/material';
import { desktop } from '@renderer/api';
import { Input } from '@renderer/ui/fields';
import { Row } from '@renderer/ui/section';
import { FileBrowser } from './file-browser';

interface Props {
  path: string;
  onPath(path: string): void;
  onAccept(): void;
  /** A file may be chosen too. */
  files?: boolean;
  height?: number;
}

/** Chooses a folder: by the system's dialog on the desktop, and by the app's own list in a browser. */
export function FolderField({ files = false, ...props }: Props) {
  if (!desktop) return <FileBrowser {...props} />;
  const choose = async (kind: 'folder' | 'file'): Promise<void> =>
    props.onPath((await desktop?.choose(kind))?.at(0) ?? props.path);
  return (
    <Row>
      <Input
        aria-label="Path"
        spellCheck={false}
        value={props.path}
        onChange={(event) => props.onPath(event.target.value)}
        sx={{ flex: 1 }}
      />
      <Button variant="outlined" onClick={() => void choose('folder')}>
        Choose a folder…
      </Button>
      {files && (
        <Button variant="outlined" onClick={() => void choose('file')}>
          Choose a file…
        </Button>
      )}
    </Row>
  );
}

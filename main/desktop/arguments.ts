import path from 'node:path';
import { pathOf } from '@main/host/file-url';

/** The paths on a command line. Unpackaged, the first argument that is no switch is the app's own folder. */
export function pathArguments(argv: string[], packaged: boolean, workingFolder: string): string[] {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(packaged ? 0 : 1)
    .map((argument) => path.resolve(workingFolder, pathOf(argument)));
}

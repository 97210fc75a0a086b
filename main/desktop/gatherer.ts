/** Paths are opened once no more have come for this long. */
const QUIET_MILLISECONDS = 300;

/** Windows starts a process for each selected file, and those can be slow to report. */
const STRAGGLER_MILLISECONDS = 1500;

/** A file manager hands over a selection one file at a time. This makes one opening of them. */
export class Gatherer {
  private paths: string[] = [];
  private last = -Infinity;
  private timer?: NodeJS.Timeout;

  constructor(private readonly open: (paths: string[]) => void) {}

  /** For paths that are being opened already, so that a straggler is opened with them. */
  note(paths: string[]): void {
    const together = Date.now() - this.last < STRAGGLER_MILLISECONDS;
    this.paths = [...new Set([...(together ? this.paths : []), ...paths])];
    this.last = Date.now();
  }

  add(paths: string[]): void {
    if (paths.length === 0) return;
    this.note(paths);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.open(this.paths), QUIET_MILLISECONDS);
  }
}

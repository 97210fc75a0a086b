/** Bytes. An upload this small is not what a card lacks room for. */
const SMALL = 4 * 2 ** 20;
const MOST_SMALL_LOSSES = 3;

/**
 * What one volume may take on the GPU. Some drivers answer a texture that is too large by losing the context, and
 * would do so again after every recovery. So this outlives the contexts, and halves with each such loss.
 */
export class UploadBudget {
  private smallLosses = 0;

  constructor(private bytes: number) {}

  /** Throws once smaller uploads have not helped. */
  allowed(): number {
    if (this.smallLosses < MOST_SMALL_LOSSES) return this.bytes;
    throw new Error('The graphics card fails on this volume at any size. In Settings, draw volumes with the CPU.');
  }

  /** A context was lost before anything had been drawn from an upload of this size. */
  noteLoss(bytes: number): void {
    if (bytes <= SMALL) this.smallLosses++;
    else this.bytes = Math.min(this.bytes, bytes / 2);
  }
}

const budgets = new Map<number, UploadBudget>();

/** By the user's setting, so that changing that tries afresh. */
export function uploadBudget(megabytes: number): UploadBudget {
  const budget = budgets.get(megabytes) ?? new UploadBudget(megabytes * 2 ** 20);
  budgets.set(megabytes, budget);
  return budget;
}

import { filesText } from '@core/pacs/transfer';

const MOST_LINES = 8;

/** What is to be said about many files, with each cause once. */
export class Remarks {
  private readonly byText = new Map<string, { count: number; path?: string }>();

  /** Of the whole transfer. */
  add(text: string): void {
    if (!this.byText.has(text)) this.byText.set(text, { count: 0 });
  }

  addForFile(text: string, path?: string): void {
    const known = this.byText.get(text);
    this.byText.set(text, { count: (known?.count ?? 0) + 1, path: known?.path ?? path });
  }

  lines(): string[] {
    const all = [...this.byText].map(([text, { count, path }]) => {
      if (count === 0) return text;
      return `${path ? path + (count > 1 ? ` and ${count - 1} more` : '') : filesText(count)}: ${text}`;
    });
    // The last may be why the transfer ended.
    return all.length > MOST_LINES ? [...all.slice(0, MOST_LINES - 2), '…', ...all.slice(-1)] : all;
  }
}

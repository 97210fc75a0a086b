export interface Leasable {
  /** What it costs to keep while nobody uses it. Null where it is not worth keeping. */
  readonly idleBytes: number | null;
  dispose(): void;
}

export interface Lease<Item> {
  item: Item;
  release(): void;
}

/** Makes a texture, a geometry or the like fit for a cache. */
export const leasable = <Item extends Pick<Leasable, 'dispose'>>(
  item: Item,
  idleBytes: number | null,
): Item & Leasable => Object.assign(item, { idleBytes });

/**
 * The page's byte-limited cache. It shares items by key and counts their users. Unused ones are kept within a budget,
 * and the least recently used go first.
 */
export class Leases<Item extends Leasable, Key = string> {
  private readonly entries = new Map<Key, { item: Item; users: number }>();

  /** `idleBudget` is in bytes. `mostIdle` keeps the many small items of a drag from piling up. */
  constructor(
    private readonly idleBudget: number,
    private readonly mostIdle = Infinity,
  ) {}

  peek(key: Key): Item | undefined {
    return this.entries.get(key)?.item;
  }

  isLeased(key: Key): boolean {
    return Boolean(this.entries.get(key)?.users);
  }

  acquire(key: Key, create: () => Item): Lease<Item> {
    const entry = this.entries.get(key) ?? { item: create(), users: 0 };
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.users++;
    let released = false;
    const release = (): void => {
      if (released) return;
      released = true;
      entry.users--;
      // Not at once: a view that is rebuilt gives its lease back and takes it again.
      queueMicrotask(() => this.trim());
    };
    return { item: entry.item, release };
  }

  /** An item for use at once: it may be disposed of as soon as the caller awaits or returns to the event loop. */
  borrow(key: Key, create: () => Item): Item {
    const lease = this.acquire(key, create);
    lease.release();
    return lease.item;
  }

  /** Disposes of these items, also where they are in use. */
  drop(which: (item: Item) => boolean): void {
    for (const [key, { item }] of this.entries) {
      if (!which(item)) continue;
      this.entries.delete(key);
      item.dispose();
    }
  }

  private trim(): void {
    const idle = [...this.entries.values()].filter(({ users }) => users === 0).map(({ item }) => item);
    let [bytes, count] = [0, 0];
    const surplus = new Set(
      idle
        .reverse()
        .filter(
          ({ idleBytes }) => idleBytes === null || (bytes += idleBytes) > this.idleBudget || ++count > this.mostIdle,
        ),
    );
    if (surplus.size > 0) this.drop((item) => surplus.has(item));
  }
}

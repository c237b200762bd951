/** Keeps only the last `capacity` items that were added. */
export class RecentItems<Item> {
  readonly #items: Item[] = [];
  readonly #capacity: number;
  #oldest = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(item: Item): void {
    this.#items[this.#oldest] = item;
    if (++this.#oldest === this.#capacity) this.#oldest = 0;
  }

  clear(): void {
    this.#items.length = this.#oldest = 0;
  }

  /** The oldest first. */
  list(): Item[] {
    return [...this.#items.slice(this.#oldest), ...this.#items.slice(0, this.#oldest)];
  }
}

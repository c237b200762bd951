// Small helpers for lists and for values that are worked out once.

/** At most `size` items, evenly spread, with the first and the last among them. */
export function spread<Item>(items: readonly Item[], size: number): Item[] {
  if (items.length <= size) return [...items];
  const step = (items.length - 1) / Math.max(1, size - 1);
  return Array.from({ length: size }, (_, index) => items[Math.round(index * step)]);
}

/** Works a fact out once for each object, which must not change afterwards. */
export function remembered<Fact, Key extends object = Uint8Array>(
  find: (key: Key) => Fact,
): (key: Key) => Fact {
  const known = new WeakMap<Key, Fact>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key)!;
  };
}

/**
 * Takes on as many items as it can without a failure, by halving. An item is blamed when it fails on top of those
 * already taken, so of two that only fail together, the later one goes.
 */
export async function findCulprits<Item, Failure>(
  batches: readonly (readonly Item[])[],
  failureOf: (items: ReadonlySet<Item>) => Promise<Failure | undefined>,
): Promise<Map<Item, Failure>> {
  const taken: Item[] = [];
  const culprits = new Map<Item, Failure>();
  async function take(items: readonly Item[]): Promise<void> {
    if (items.length === 0) return;
    const failure = await failureOf(new Set([...taken, ...items]));
    if (failure === undefined) taken.push(...items);
    else if (items.length === 1) culprits.set(items[0], failure);
    else {
      const middle = Math.ceil(items.length / 2);
      await take(items.slice(0, middle));
      await take(items.slice(middle));
    }
  }
  for (const batch of batches) await take(batch);
  return culprits;
}

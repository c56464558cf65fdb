import type { Positions } from '../facts/facts.js';
import { INSIDE, isArgumentKey, isCallKey, isWildcard, type Key, matchKeys, RESULT } from '../facts/keys.js';
import { cached } from '../memo.js';

/** `forward` goes with the flow of values, towards their uses; `backward` goes towards their origins. */
export type Direction = 'forward' | 'backward';

export function reversed(direction: Direction): Direction {
  return direction === 'forward' ? 'backward' : 'forward';
}

/**
 * The steps from a value to the one that is being followed, outermost first. After `rows.push(cells)`, `cells` is at
 * `[]` in `rows`. Each step remembers the direction in which the search goes on once the step is taken.
 */
export class AccessPath {
  readonly length: number;
  /** It leads into a function, by way of an argument. */
  readonly hasArgument: boolean;
  private readonly longer = new Map<string, AccessPath>();

  private constructor(
    readonly key: Key,
    readonly resumes: Direction,
    readonly rest: AccessPath | undefined,
    private readonly count: { paths: number },
    readonly id = count.paths++,
  ) {
    this.length = rest ? rest.length + 1 : 0;
    this.hasArgument = !!rest && (rest.hasArgument || isArgumentKey(key));
  }

  /** The paths that grow from one empty path are identical if they are equal. */
  static empty(): AccessPath {
    return new AccessPath('', 'forward', undefined, { paths: 0 });
  }

  under(key: Key, resumes: Direction): AccessPath {
    return cached(this.longer, resumes[0] + key, () => new AccessPath(key, resumes, this, this.count));
  }

  /** The keys at which the followed value lies inside. Undefined if the search is after a function or a container. */
  keysFor(direction: Direction): Key[] | undefined {
    const { key, resumes, rest } = this;
    if (!rest) return [];
    const inner = resumes === direction && !isArgumentKey(key) ? rest.keysFor(direction) : undefined;
    return inner && [key, ...inner];
  }

  /** Merges the two innermost steps that a wildcard can stand for. Undefined if there are none. */
  shortened(): AccessPath | undefined {
    const { key, resumes, rest } = this;
    if (!rest?.rest) return undefined;
    const shorter = rest.shortened();
    if (shorter) return shorter.under(key, resumes);
    const canMerge = resumes === rest.resumes && !isArgumentKey(key) && !isArgumentKey(rest.key);
    return canMerge ? rest.rest.under(INSIDE, resumes) : undefined;
  }

  /**
   * The path with one wildcard for its properties and elements. Those that lead to a function stay, to tell which it
   * is. Undefined if the search changes direction among the others, which a wildcard cannot stand for.
   */
  blurred(): AccessPath | undefined {
    const { key, resumes, rest } = this;
    if (!rest) return this;
    const tail = rest.blurred();
    if (!tail || isCallKey(key)) return tail?.under(key, resumes);
    if (isCallKey(tail.key) && (tail.hasArgument || resumes !== tail.resumes))
      return key === INSIDE ? undefined : tail.under(key, resumes);
    if (tail.hasArgument) return undefined;
    if (tail.key === RESULT) return tail.rest!.under(key, resumes).blurred();
    if (tail.key !== INSIDE) return tail.under(INSIDE, resumes);
    return tail.resumes === resumes ? tail : undefined;
  }

  /** What is left after a wildcard has taken one or more steps. */
  tailsAfterWildcard(): AccessPath[] {
    const { key, resumes, rest } = this;
    if (!rest || isArgumentKey(key)) return [];
    return [rest, ...(rest.resumes === resumes ? rest.tailsAfterWildcard() : [])];
  }

  /** Whether the path leads through one of these positions, for a search that goes in this direction. */
  passes(positions: Positions, direction: Direction): boolean {
    return positions.some((keys) => this.startsWith(keys, 0, direction));
  }

  private startsWith(keys: readonly Key[], index: number, direction: Direction): boolean {
    if (index === keys.length) return true;
    const [key, { rest }] = [keys[index], this];
    const next = isArgumentKey(key) ? reversed(direction) : direction;
    // A step in the other direction is a store into the container, of which a signature says nothing.
    if (!rest || this.resumes !== next || isArgumentKey(key) !== isArgumentKey(this.key)) return false;
    if (isWildcard(key)) return !isArgumentKey(rest.key);
    if (isWildcard(this.key))
      return rest.startsWith(keys, index + 1, next) || this.startsWith(keys, index + 1, next);
    return !!matchKeys(key, this.key) && rest.startsWith(keys, index + 1, next);
  }
}

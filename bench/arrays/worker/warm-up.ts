import type { ElementName } from '../suite/elements.js';
import type { ContenderName } from '../suite/index.js';
import { loadSuite } from './suite.js';

const LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 20, 30, 50, 100, 200, 1_200];

/** Calls every method with every kind of element and with other callbacks, as an application would have. */
export async function useEverything(contender: ContenderName): Promise<void> {
  const names: ContenderName[] =
    contender === 'kit' || contender === 'automatic' ? ['kit', 'automatic'] : [contender];
  for (const copy of ['first', 'second']) {
    const { elements, enter, seededRandom, shapes } = await loadSuite(copy);
    const random = seededRandom(7);
    for (const element of Object.keys(elements) as ElementName[]) {
      for (const { from, jobs } of names.flatMap((name) => enter(name, element) ?? [])) {
        for (const length of LENGTHS) {
          const values = shapes.random(elements[element], random, length);
          const list = from(values);
          for (const job of Object.values(jobs)) job(list, length >> 1, list, values);
        }
      }
    }
  }
}

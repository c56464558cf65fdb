// What a full run measures. It is trimmed so that two runtimes take under a quarter of an hour.
import type { Task } from './results.js';
import { USUAL_ELEMENTS, type ElementName } from './suite/elements.js';
import { contenders, elements, enter, type ContenderName } from './suite/index.js';

interface Entry {
  readonly size: string;
  readonly contenders: ContenderName[];
  readonly elements: ElementName[];
  /** A shared machine changes its speed from minute to minute, so the headline figures are a median of rounds. */
  readonly isHeadline?: true;
}

const ALL = Object.keys(elements) as ElementName[];
const OTHERS = ALL.filter((element) => !USUAL_ELEMENTS.includes(element));

const SCHEDULE: Entry[] = [
  { size: 'short', contenders: ['plain', 'kit', 'frozen'], elements: ['objects'], isHeadline: true },
  { size: 'short', contenders: ['immutableJs'], elements: ['objects'] },
  { size: 'mix', contenders: ['plain', 'kit', 'automatic'], elements: USUAL_ELEMENTS, isHeadline: true },
  { size: 'mix', contenders: ['plain', 'kit', 'automatic'], elements: OTHERS },
  { size: 'mix', contenders: ['frozen', 'immutableJs', 'typed'], elements: USUAL_ELEMENTS },
  { size: '4', contenders: ['plain', 'kit'], elements: ALL },
  { size: '32', contenders: ['plain', 'kit'], elements: ALL },
  { size: '100000', contenders: ['plain', 'kit'], elements: USUAL_ELEMENTS },
  { size: 'memory', contenders: ['plain', 'kit'], elements: ALL },
  { size: 'memory', contenders: ['frozen', 'immutableJs'], elements: USUAL_ELEMENTS },
];

export interface Selection {
  readonly size?: string[];
  readonly contender?: ContenderName[];
  readonly element?: ElementName[];
  readonly rounds: number;
}

type Subject = Pick<Task, 'size' | 'contender' | 'element'>;

function subjectsOf({ size, contenders, elements }: Entry): Subject[] {
  return elements.flatMap((element) =>
    contenders
      .filter((contender) => enter(contender, element))
      .map((contender) => ({ size, contender, element })),
  );
}

/** The processes to run, in order: those of the schedule, or every combination of what is selected. */
export function schedule({ size, contender, element, rounds }: Selection): Subject[] {
  const selected = (size ?? ['mix']).map((each): Entry => ({
    size: each,
    contenders: contender ?? (Object.keys(contenders) as ContenderName[]),
    elements: element ?? ALL,
    isHeadline: true,
  }));
  const entries = (size ?? contender ?? element) ? selected : SCHEDULE;
  const repeated = Array.from({ length: rounds - 1 }, () => entries.filter(({ isHeadline }) => isHeadline));
  return [entries, ...repeated].flat().flatMap(subjectsOf);
}

import { SKIP_REASONS } from '../../analysis/fields/skip-reasons.js';
import type { Explanation } from '../explain/explain-field.js';
import { showWarnings } from './show-skips.js';
import { type Colors, paragraphs, printable, showPlace, table } from './terminal.js';

type Field = Explanation['fields'][number];
type Hazard = Field['asClass'][number];

const MAX_SOURCE_LENGTH = 120;

export function showExplanation({ fields, warnings }: Explanation, colors: Colors): string {
  return paragraphs([...fields.flatMap((field) => showField(field, colors)), showWarnings(warnings, colors)]);
}

function showField(field: Field, colors: Colors): string[][] {
  const keyOf = ({ reason, at }: Hazard): string => `${reason} ${showPlace(at)}`;
  const [asClass, asFrozen] = [field.asClass, field.asFrozen].map((hazards) => new Set(hazards.map(keyOf)));
  const targetsOf = (key: string): string =>
    !asFrozen.has(key) ? 'a class' : asClass.has(key) ? 'either target' : 'FrozenArray';
  const hazards = new Map([...field.asClass, ...field.asFrozen].map((hazard) => [keyOf(hazard), hazard]));
  const verdict = (target: string, { size }: Set<string>): string =>
    `  ${target}: ${size === 0 ? colors.green('nothing stands in the way') : `${size} ${size === 1 ? 'hazard' : 'hazards'}`}`;
  return [
    [
      `${colors.bold(printable(field.name))}  ${showPlace(field)}`,
      ...field.joinedWith.map(
        (other) => `  changes together with ${printable(other.name)}  ${showPlace(other)}`,
      ),
      verdict('as a class', asClass),
      verdict('as FrozenArray', asFrozen),
      ...field.unguardedAt.map((place) => `    lists that arrive at ${showPlace(place)} would stay unfrozen`),
    ],
    ...[...hazards].map(([key, hazard]) => showHazard(hazard, targetsOf(key), colors)),
  ];
}

function showHazard({ reason, doubt, message, path }: Hazard, targets: string, colors: Colors): string[] {
  const { summary, remedy } = SKIP_REASONS[reason];
  const shorten = (text: string): string =>
    text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}…` : text;
  const steps = path.map((step) => [
    showPlace(step),
    printable(shorten(step.source)) + (step.guess ? colors.yellow('  (a guess)') : ''),
  ]);
  return [
    `${colors.yellow(reason)} (${doubt ? 'a doubt' : 'certain'}, for ${targets}): ${summary}`,
    ...table(steps),
    ...(message ? [`  ${printable(message)}`] : []),
    `  ${colors.dim(remedy)}`,
  ];
}

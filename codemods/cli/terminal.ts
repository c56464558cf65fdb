import picocolors from 'picocolors';
import type { Place } from '../engine/migration.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isTerminal(stream) && !process.env.NO_COLOR);
}

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One line of a user's text, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, escaped);
}

/** As `printable`, for text whose line breaks are meant. */
export function printableLines(text: string): string {
  return text.replace(/(?![\t\n]|\r\n)[\p{Cc}\p{Bidi_Control}]/gu, escaped);
}

export function toJson(document: object): string {
  return `${printableLines(JSON.stringify(document, undefined, 2))}\n`;
}

export function showPlace({ file, line }: Place): string {
  return `${printable(file)}:${line}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Pads every column but the last. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd(),
  );
}

export function paragraphs(all: readonly (readonly string[])[]): string {
  return all
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

const QUIET_SECONDS = 3;

/** A terminal gets one line that is rewritten; a log gets a line for each phase, once the run proves long
 * or the user's command is run, which may take any time. */
export function createProgress(stream: NodeJS.WriteStream): {
  show: (phase: string) => void;
  clear: () => void;
} {
  const clear = (): void => {
    if (isTerminal(stream)) stream.write('\r\x1b[K');
  };
  const show = (phase: string): void => {
    clear();
    if (isTerminal(stream)) stream.write(`${printable(phase)}…`);
    else if (process.uptime() > QUIET_SECONDS || phase.startsWith('Verifying'))
      stream.write(`${printable(phase)}…\n`);
  };
  return { show, clear };
}

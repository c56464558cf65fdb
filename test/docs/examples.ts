import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isImmutableArray } from 'immutable-array-kit';
import ts from 'typescript';
import { expect } from 'vitest';

export interface Example {
  name: string;
  code: string;
}

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};

/** Type-checks each example as a module of its own. */
export function typeErrorsOf(examples: Example[], folder: string): string[] {
  const files = examples.map((_, index) => join(folder, `example-${index}.mts`));
  examples.forEach(({ code }, index) => writeFileSync(files[index], code));
  const program = ts.createProgram(files, COMPILER_OPTIONS);
  return examples.flatMap(({ name }, index) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(files[index]))
      .map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`),
  );
}

const CLAIM = /\/\/ (=>|throws) (.+)/;

/** Turns `value; // => expected` and `action; // throws SomeError` into calls of the checks below. */
function withChecks(code: string): string {
  const pieces: string[] = [];
  let copiedUpTo = 0;
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);

  source.forEachChild(function visit(node): void {
    const claim = new RegExp(`^ *${CLAIM.source}`).exec(code.slice(node.end));
    if (!claim || !ts.isExpressionStatement(node)) return node.forEachChild(visit);
    const [comment, kind, expected] = claim;
    const actual = node.expression.getText();
    const check =
      kind === '=>'
        ? `gives((${actual}), ${expected})`
        : `throws(() => (${actual}), ${expected.match(/\w+/)})`;
    pieces.push(code.slice(copiedUpTo, node.getStart()), `exampleChecks.${check};`);
    copiedUpTo = node.end + comment.length;
  });

  const checked = pieces.join('') + code.slice(copiedUpTo);
  expect(checked, 'a claim must follow an expression statement').not.toMatch(CLAIM);
  return checked;
}

function plain(value: unknown): unknown {
  if (isImmutableArray(value) || Array.isArray(value)) return Array.from(value, plain);
  if (value instanceof Map) return new Map([...value].map(([key, entry]) => [key, plain(entry)]));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]));
}

const exampleChecks = {
  gives: (actual: unknown, expected: unknown) => expect(plain(actual)).toStrictEqual(expected),
  throws: (action: () => unknown, errorClass: ErrorConstructor) => expect(action).toThrow(errorClass),
};

export async function runExample({ code }: Example, folder: string): Promise<void> {
  const file = join(folder, 'example.mts');
  writeFileSync(file, withChecks(code));
  Object.assign(globalThis, { exampleChecks });
  await import(pathToFileURL(file).href);
}

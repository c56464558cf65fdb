import ts from 'typescript';
import { PACKAGE_NAME } from '../../../analysis/index.js';
import {
  BLANK_LINE,
  type ImportOrder,
  importsOnlyTypes,
  isDirective,
  leadingImportsOf,
  sortKeyOf,
} from './import-order.js';
import { lineBreakAt } from './style.js';

const BELONGS_TO_FILE =
  /^\/\/\/|@(license|preserve|file|module|jsx|flow|ts-nocheck|vitest-|jest-)|copyright|licen[sc]e|SPDX|eslint(-disable\s|-disable\*|-env|\s)/i;

interface Insertion {
  readonly position: number;
  readonly text: string;
}

/** Where a new import of this library goes, with the line breaks that it needs there: among the other packages. */
export function placeImport(file: ts.SourceFile, statement: string, order: ImportOrder): Insertion {
  const imports = leadingImportsOf(file);
  if (imports.length === 0)
    return before(
      file.statements.find((each) => !isDirective(each))!,
      statement,
      true,
    );
  const goesLast = order.typesComeLast && statement.startsWith('import type ');
  const lastValue = imports.findLastIndex(
    (each) => !importsOnlyTypes(each) && order.kindOf(each) !== 'side-effect',
  );
  const section = goesLast ? imports.slice(lastValue + 1) : imports;
  const packages = section.filter(
    (each) =>
      order.kindOf(each) === 'package' && (!order.typesComeLast || importsOnlyTypes(each) === goesLast),
  );
  if (packages.length > 0) return amongPackages(packages, statement, order);
  if (goesLast) {
    const last = section.findLast(importsOnlyTypes);
    return last
      ? after(last, statement, order.isInOwnGroup(last))
      : after(imports[lastValue], statement, order.separatesGroups);
  }
  // Built-in modules come first, and so does an import for its effect, such as a polyfill, that opens the file.
  const firstOther = imports.findIndex((each) => !['side-effect', 'built-in'].includes(order.kindOf(each)));
  const previous = firstOther === 0 ? undefined : imports.at(Math.max(firstOther, 0) - 1);
  return previous
    ? after(previous, statement, order.separatesGroups)
    : before(imports[0], statement, order.separatesGroups);
}

/** In alphabetical order if the packages are in it, and otherwise after them. */
function amongPackages(
  packages: readonly ts.ImportDeclaration[],
  statement: string,
  order: ImportOrder,
): Insertion {
  const names = packages.map(sortKeyOf);
  const isSorted =
    (names.length > 1 || order.sortsPackages) &&
    names.every((name, index) => index === 0 || names[index - 1] <= name);
  const next = isSorted ? names.findIndex((name) => name > PACKAGE_NAME) : -1;
  if (next === 0) return before(packages[0], statement, false);
  const previous = packages[next > 0 ? next - 1 : packages.length - 1];
  return after(previous, statement, order.isInOwnGroup(previous));
}

function after(previous: ts.Statement, statement: string, startsGroup: boolean): Insertion {
  const file = previous.getSourceFile();
  const position = (ts.getTrailingCommentRanges(file.text, previous.end)?.at(-1) ?? previous).end;
  const lineBreak = lineBreakAt(file, position);
  const isLastOnLine = /^[ \t]*(\r|\n|$)/.test(file.text.slice(position, position + 200));
  return {
    position,
    text: lineBreak.repeat(startsGroup ? 2 : 1) + statement + (isLastOnLine ? '' : lineBreak),
  };
}

function before(next: ts.Statement, statement: string, endsGroup: boolean): Insertion {
  const file = next.getSourceFile();
  const position = belowHeader(file, next);
  return { position, text: statement + lineBreakAt(file, position).repeat(endsGroup ? 2 : 1) };
}

/** The position below a licence or a pragma, and above the comments that belong to the first statement. */
function belowHeader({ text }: ts.SourceFile, statement: ts.Statement): number {
  const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
  let start = statement.getStart();
  const block: ts.CommentRange[] = [];
  for (const comment of comments.toReversed()) {
    if (BLANK_LINE.test(text.slice(comment.end, start))) break;
    block.push(comment);
    start = comment.pos;
  }
  const header = block.findIndex(({ pos, end }) =>
    BELONGS_TO_FILE.test(text.slice(pos, end).replace(/^\/\/\/(?!\s*<)/, '')),
  );
  if (header < 0) return start;
  // Line comments after a licence line continue it, unless they are directives for the next line.
  const own = block
    .slice(0, header)
    .findLast(({ pos, end }) => /^\/\*|@ts-|next-line|-ignore/.test(text.slice(pos, end)));
  return own?.pos ?? statement.getStart();
}

import ts from 'typescript';
import { lineBreakAt } from './style.js';

const BELONGS_TO_FILE =
  /^\/\/\/|@(license|preserve|file|module|jsx|flow|ts-nocheck|vitest-|jest-)|copyright|licen[sc]e|SPDX|eslint(-disable\s|-disable\*|-env|\s)/i;
const BLANK_LINE = /\n[ \t]*\r?\n/;

/** Where a new import goes, with the line breaks that it needs there. */
export function placeImport(file: ts.SourceFile, statement: string): { position: number; text: string } {
  const firstCode = file.statements.findIndex((each) => !isDirective(each));
  const code = file.statements.slice(firstCode);
  const blockEnd = code.findIndex((each) => !ts.isImportDeclaration(each));
  const imports = code.slice(0, blockEnd < 0 ? undefined : blockEnd).filter(ts.isImportDeclaration);
  const lastPackage = imports.findLast(
    ({ moduleSpecifier }) => !/^.[.~#/]|^.@\//.test(moduleSpecifier.getText()),
  );
  if (lastPackage) {
    const position = (ts.getTrailingCommentRanges(file.text, lastPackage.end)?.at(-1) ?? lastPackage).end;
    const lineBreak = lineBreakAt(file, position);
    const isLastOnLine = /^[ \t]*(\r|\n|$)/.test(file.text.slice(position, position + 200));
    return { position, text: lineBreak + statement + (isLastOnLine ? '' : lineBreak) };
  }
  const position = belowHeader(file, code[0]);
  const lineBreak = lineBreakAt(file, position);
  return { position, text: statement + lineBreak + (imports.length > 0 ? '' : lineBreak) };
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Past the comments that speak of the whole file, and before those that speak of the statement. */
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

import ts from 'typescript';
import { FileFault } from './faults.js';

const MAX_FILE_MEGABYTES = 16;
const MAX_NESTING = 500;
const REMEDY = 'Split the file, or leave it out of the tsconfig if it is generated.';

export function checkFileSize(fileName: string, shownName: string, bytes: number): void {
  if (bytes <= MAX_FILE_MEGABYTES * 2 ** 20) return;
  throw new FileFault(fileName, `${shownName} is larger than the limit of ${MAX_FILE_MEGABYTES} MB.`, REMEDY);
}

export function parseWithinLimits(
  fileName: string,
  shownName: string,
  parse: () => ts.SourceFile,
): ts.SourceFile {
  const tooDeep = (place: string): FileFault =>
    new FileFault(fileName, `${place} nests deeper than the limit of ${MAX_NESTING} levels.`, REMEDY);
  let file: ts.SourceFile;
  try {
    file = parse();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser is a singleton that only tidies up at the end of a parse.
    ts.createSourceFile('reset.ts', '', ts.ScriptTarget.Latest);
    throw tooDeep(shownName);
  }
  const deepest = findTooDeep(file, 0);
  if (!deepest) return file;
  throw tooDeep(`${shownName}:${file.getLineAndCharacterOfPosition(deepest.getStart(file)).line + 1}`);
}

function findTooDeep(start: ts.Node, depth: number): ts.Node | undefined {
  if (depth > MAX_NESTING) return start;
  const visit = (child: ts.Node): ts.Node | undefined => findTooDeep(child, depth + 1);
  // Chains of operators and of `else if` are long rather than deep.
  for (let node: ts.Node | undefined = start; node;) {
    const next: ts.Node | undefined = nextInChain(node);
    const found = ts.forEachChild(
      node,
      next ? (child) => (child === next ? undefined : visit(child)) : visit,
    );
    if (found) return found;
    node = next;
  }
  return undefined;
}

function nextInChain(node: ts.Node): ts.Node | undefined {
  if (ts.isBinaryExpression(node)) return node.left;
  return ts.isIfStatement(node) ? node.elseStatement : undefined;
}

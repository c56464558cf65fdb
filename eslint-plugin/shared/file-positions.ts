import type { ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { isComponent } from '../../analysis/index.js';

type Range = TSESTree.Range;

/**
 * Turns the compiler's offsets into those of the linted file.
 *
 * The two differ in a `.vue` or `.svelte` file, where the compiler sees a script that the parser has cut out or made
 * up. An offset is trusted only inside a node of the parser's that has the same text in both.
 */
export class FilePositions {
  private readonly isSameText: boolean;

  constructor(
    private readonly sourceCode: Readonly<TSESLint.SourceCode>,
    private readonly parserNodes: ParserServices['tsNodeToESTreeNodeMap'],
    private readonly file: ts.SourceFile,
  ) {
    this.isSameText = file.text === sourceCode.text;
    positionsByFile.set(file, this);
  }

  /** Undefined for a node of another file, or one that the parser made up. */
  rangeOf(node: ts.Node): Range | undefined {
    return node.getSourceFile() === this.file ? this.translate(node.getStart(), node.end) : undefined;
  }

  /** Undefined unless the file has the same text there. */
  translate(start: number, end: number): Range | undefined {
    if (this.isSameText) return [start, end];
    for (const node of this.nodesAround(start, end)) {
      const range = (this.parserNodes.get(node as never) as TSESTree.Node | undefined)?.range;
      if (!range || this.sourceCode.text.slice(...range) !== node.getText()) continue;
      const shift = range[0] - node.getStart();
      return [start + shift, end + shift];
    }
    return undefined;
  }

  locationOf([start, end]: Range): TSESTree.SourceLocation {
    return { start: this.sourceCode.getLocFromIndex(start), end: this.sourceCode.getLocFromIndex(end) };
  }

  /** The nodes that span the range, innermost first. */
  private nodesAround(start: number, end: number): ts.Node[] {
    const spanning = (node: ts.Node): ts.Node | undefined =>
      node.getStart() <= start && end <= node.end ? node : undefined;
    const nodes: ts.Node[] = [];
    for (let node = ts.forEachChild(this.file, spanning); node; node = ts.forEachChild(node, spanning))
      nodes.unshift(node);
    return nodes;
  }
}

const positionsByFile = new WeakMap<ts.SourceFile, FilePositions>();

/** The node's line as an editor shows it. Undefined in a component whose parser has not been seen at work. */
export function lineOf(node: ts.Node): number | undefined {
  const file = node.getSourceFile();
  if (!isComponent(file)) return file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  const positions = positionsByFile.get(file);
  const range = positions?.rangeOf(node);
  return range && positions?.locationOf(range).start.line;
}

// Constant tables that would take less memory as a variant, and whose every read can follow.
import ts from 'typescript';
import {
  analyse,
  constantNamed,
  isComponent,
  isInTypeScript,
  rewrap,
  type TextEdit,
} from '../../analysis/index.js';
import { counterOver } from '../../analysis/syntax/loops.js';
import { accessOn, isCast, unwrap } from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { readingUse } from '../conversions/to-plain.js';
import { isNarrowed, readByMethod } from '../loops/bracket-reads.js';
import { importEdits } from '../shared/imports.js';
import { globalCalled } from '../shared/lists.js';
import { referencesOf } from '../shared/program.js';
import { lengthOf } from './stored-lists.js';
import { literalValue, narrowed, type Variant, variantFor } from './variants.js';

export interface Table {
  readonly variant: Required<Variant>;
  readonly length: number;
  /** Undefined if the variant cannot be imported under its name. */
  readonly edits: readonly TextEdit[] | undefined;
}

export function asWastefulTable(
  program: ts.Program,
  table: ts.VariableDeclaration,
  minLength: number,
): Table | undefined {
  const checker = program.getTypeChecker();
  const file = table.getSourceFile();
  const { initializer } = table;
  if (!initializer || !isModuleConstant(table)) return undefined;
  const values = withoutFreezing(checker, initializer);
  const length = ts.isIdentifier(values) ? undefined : lengthOf(checker, values);
  if (length === undefined || length < minLength) return undefined;
  const allowed = variantAllowedBy(checker, table, initializer);
  const isWrittenOut = ts.isArrayLiteralExpression(values);
  const { name, saving } = (allowed && narrowed(allowed, isWrittenOut ? values.elements : [])) ?? {};
  if (!name || !saving || length < saving.fromLength) return undefined;

  const reads = referencesOf(program)
    .to(table)
    .map((use) => (ts.isExpression(use) ? rewriteRead(program, use, file, length) : undefined));
  if (reads.includes(undefined) || isNamedInType(table) || analyse(program).mayHoldOtherValues(table, true))
    return;
  const imports = importEdits(checker, file, name);
  const edits = imports && [
    ...imports,
    { start: table.name.end, end: initializer.getStart(), text: ' = ' },
    ...rewrap(initializer, values, `${name}.from(`, ')'),
    ...reads.flatMap((each) => each ?? []),
  ];
  return { variant: { name, saving }, length, edits };
}

/** A component's template may read its constants unseen, and a global script cannot import. */
function isModuleConstant({ parent: list, name }: ts.VariableDeclaration): boolean {
  const scope = list.parent.parent;
  const file = list.getSourceFile();
  const isTopLevel = list.flags & ts.NodeFlags.Const && (scope === file || ts.isModuleBlock(scope));
  return !!isTopLevel && ts.isIdentifier(name) && ts.isExternalModule(file) && !isComponent(file);
}

function withoutFreezing(checker: ts.TypeChecker, initializer: ts.Expression): ts.Expression {
  const value = unwrap(initializer);
  const isFrozen = ts.isCallExpression(value) && globalCalled(checker, value, ['Object.freeze']);
  return isFrozen ? unwrap(value.arguments[0] ?? value) : value;
}

/** `[…] as const` is a tuple to the compiler, but a table to its author. */
function variantAllowedBy(
  checker: ts.TypeChecker,
  table: ts.VariableDeclaration,
  value: ts.Expression,
): Variant | undefined {
  const type = checker.getTypeAtLocation(table.name);
  const element = type.getNumberIndexType();
  if (!element || checker.isArrayType(type)) return variantFor(element);
  const isConstAssertion = !table.type && isCast(value) && ts.isConstTypeReference(value.type);
  return isConstAssertion ? variantFor(checker.getBaseTypeOfLiteralType(element)) : undefined;
}

/** `(typeof TABLE)[number]` would change with the table. */
function isNamedInType(table: ts.VariableDeclaration): boolean {
  const name = table.name.getText().replaceAll('$', '\\$');
  return new RegExp(`\\btypeof ${name}(?![\\w$])`).test(table.getSourceFile().text);
}

/** The edits after which a use works as before and as fast. Undefined if there are none that a suggestion can make. */
function rewriteRead(
  program: ts.Program,
  use: ts.Expression,
  home: ts.SourceFile,
  length: number,
): TextEdit[] | undefined {
  const checker = program.getTypeChecker();
  const kind = readingUse(checker, use);
  if (kind !== 'nearly') return kind && [];
  const read = accessOn(use) as ts.ElementAccessExpression;
  const isChecked = program.getCompilerOptions().noUncheckedIndexedAccess;
  if (read.getSourceFile() !== home || (isChecked && isNarrowed(checker, read))) return undefined;
  const isInRange = !!counterOver(checker, read) || greatestIndex(checker, read.argumentExpression) < length;
  const { edits, needsAssertion } = readByMethod(program, read, isInRange);
  return needsAssertion && !isInTypeScript(read) ? undefined : edits;
}

/** 255 for `255` and for `x & 0xff`. */
function greatestIndex(checker: ts.TypeChecker, index: ts.Expression): number {
  const node = unwrap(constantNamed(checker, index)?.initializer ?? index);
  const operands = hasOperator(node, ts.SyntaxKind.AmpersandToken) ? [node.left, node.right] : [node];
  const limits = operands.map(literalValue).filter((value) => Number.isInteger(value) && Number(value) >= 0);
  return Math.min(...limits.map(Number));
}

import ts from 'typescript';
import { cached, type ClassSupport, classSupportOf, type Code, modelOf } from '../../analysis/index.js';
import { declaredName, dottedName, isAccess, isCall, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { declaresImmutableArrays, referencesOf } from '../shared/program.js';

/** Code of a dependency that a value is handed to. */
export interface Recipient {
  /** As a message names it. */
  readonly name: string;
  readonly model: ClassSupport | undefined;
}

/**
 * The dependency behind a callee or a JSX tag, unless it is known or trusted to cope with immutable arrays.
 * `declaration` is missing where the package has no types.
 */
export function recipientOf(
  code: Code,
  callee: ts.Expression,
  declaration: ts.Node | undefined,
  trusted: readonly string[],
): Recipient | undefined {
  if (declaration && declaresImmutableArrays(declaration.getSourceFile())) return undefined;
  const packageName = declaration ? packageDeclaring(declaration) : packageImported(code, callee);
  if (packageName === undefined) return undefined;
  const access = unwrap(callee);
  const spelled = dottedName(callee) ?? (ts.isPropertyAccessExpression(access) ? access.name.text : '');
  const lastName = spelled.slice(spelled.lastIndexOf('.') + 1);
  // An import may have been renamed.
  const ownName = code.declarationsOf(access).map(declaredName).find(Boolean) ?? lastName;
  if ([packageName, spelled, lastName, ownName].some((name) => trusted.includes(name))) return undefined;
  const effects =
    declaration && ts.isFunctionLike(declaration) ? modelOf(code, declaration, callee) : undefined;
  const model = classSupportOf(packageName, ownName, effects);
  if (model?.treatment === 'copes' || (model?.treatment === 'redacts' && !redactsInArrays(code))) return;
  return { name: spelled || packageName || 'the function', model };
}

/** `''` for a declaration that belongs to no package, such as a project's `declare function`. */
export function packageDeclaring(declaration: ts.Node): string {
  const { fileName } = declaration.getSourceFile();
  const [, ...installed] = fileName.split('/node_modules/');
  const path = installed.at(-1) ?? ambientModuleAround(declaration);
  return path === undefined ? '' : packageOfPath(path);
}

function ambientModuleAround(node: ts.Node): string | undefined {
  return ts.findAncestor(
    node,
    (outer): outer is ts.ModuleDeclaration => ts.isModuleDeclaration(outer) && ts.isStringLiteral(outer.name),
  )?.name.text;
}

function packageOfPath(path: string): string {
  const described = path.replace(/^@types\/([^/]+)__/, '@$1/').replace(/^@types\//, '');
  return described.split('/', described.startsWith('@') ? 2 : 1).join('/');
}

/** The package that `lib` in `lib.a().b` is imported from. */
function packageImported(code: Code, callee: ts.Expression): string | undefined {
  let root = unwrap(callee);
  while (isAccess(root) || isCall(root)) root = unwrap(root.expression);
  const binding = code.checker.getSymbolAtLocation(root)?.declarations?.at(0);
  const specifier = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  const isForeign = specifier && !code.declarationsOf(root).some((each) => code.isOwn(each));
  return isForeign && ts.isStringLiteral(specifier) && !/^(\.|node:)/.test(specifier.text)
    ? packageOfPath(specifier.text)
    : undefined;
}

const redacting = new WeakMap<Code, boolean>();

/** Whether a `redact` option may have a path into an array, such as `users[*].password`. */
function redactsInArrays(code: Code): boolean {
  return cached(redacting, code, () =>
    referencesOf(code.program).membersNamed('redact').some(mayPointIntoArray),
  );
}

function mayPointIntoArray(option: ts.Node): boolean {
  if (!ts.isPropertyAssignment(option)) return ts.isShorthandPropertyAssignment(option);
  let may = false;
  walk(option.initializer, (node) => {
    if (ts.isStringLiteralLike(node)) may ||= /(^|[.[])(\*|\d+)([.\]]|$)/.test(node.text);
    else if (ts.isIdentifier(node))
      may ||= !ts.isPropertyAssignment(node.parent) || node.parent.name !== node;
  });
  return may;
}

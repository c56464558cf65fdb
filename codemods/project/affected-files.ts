// Which files have to be type-checked again after an edit. A type gets from one statement to another only by a name,
// so a file that uses no changed name, and no name that depends on one, has the errors that it had.
import { diffArrays } from 'diff';
import ts from 'typescript';
import { cached } from '../../analysis/memo.js';
import { isDependency } from '../../analysis/workspace/paths.js';
import type { ImportResolver } from './import-resolver.js';
import { type OutlinedStatement, outlineOf } from './outline.js';

/** Names whose types may have changed. */
type Names = ReadonlySet<string>;

/** What the edits mean for one file. */
interface Impact {
  readonly mayGainErrors: boolean;
  /** Its changed declarations, and the changed names that it exports from elsewhere. */
  readonly offers: Names;
  /** A global script, or an augmentation, changes types for files that do not import it. */
  readonly isGlobal: boolean;
}

const EVERY_NAME = '*';
const ALL: Names = new Set([EVERY_NAME]);
const NONE: Names = new Set();

const outlines = new WeakMap<ts.SourceFile, OutlinedStatement[]>();

export function affectedBy(
  texts: ReadonlyMap<string, string>,
  resolver: ImportResolver,
  merged: ts.Program,
): (fileName: string) => boolean {
  const edited = new Map(
    [...texts].map(([name, text]) => [name, editedIn(merged.getSourceFile(name), text)]),
  );
  const offered = new Map<string, Names>();
  const affected = new Set(texts.keys());
  const pending = new Set(texts.keys());
  for (const fileName of pending) {
    pending.delete(fileName);
    const file = merged.getSourceFile(fileName);
    const imported = [...resolver.importsIn(fileName)].flatMap(({ literal, target = '' }) =>
      offered.has(target) ? { statement: literal.parent, names: offered.get(target)! } : [],
    );
    // An importer with no such import on record resolves it under another tsconfig.
    const isTraced = isOutlined(file) && (imported.length > 0 || texts.has(fileName));
    const { mayGainErrors, offers, isGlobal } =
      (isTraced && impactOn(file, edited.get(fileName) ?? NONE, imported)) || impactOnAllOf(file);
    if (isGlobal) return (name) => !isDependency(name) || !merged.getSourceFile(name);
    if (mayGainErrors) affected.add(fileName);
    const known = offered.get(fileName) ?? NONE;
    if (known === ALL || (offers !== ALL && offers.size === known.size)) continue;
    offered.set(fileName, offers);
    for (const importer of resolver.importers.get(fileName) ?? []) pending.add(importer);
  }
  // The edits may bring in this library's declarations, which tsc checks unless told to skip them.
  return (fileName) => affected.has(fileName) || !merged.getSourceFile(fileName);
}

/** JSX uses a factory that it does not name, and JavaScript has types in its comments. Those files count as a whole. */
function isOutlined(file: ts.SourceFile | undefined): file is ts.SourceFile {
  if (!file || file.isDeclarationFile || isDependency(file.fileName)) return false;
  return /\.[cm]?ts$/.test(file.fileName) && ts.isExternalModule(file);
}

function editedIn(file: ts.SourceFile | undefined, text: string): Names {
  if (!isOutlined(file)) return ALL;
  const after = outlineOf(ts.createSourceFile(file.fileName, text, file.languageVersion, true));
  const comparator = (a: OutlinedStatement, b: OutlinedStatement): boolean => a.signature === b.signature;
  const names = diffArrays(cached(outlines, file, outlineOf), after, { comparator })
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ value }) => value)
    .flatMap(({ statement, determines }) =>
      isAugmentation(statement) ? EVERY_NAME : (determines ?? namesBoundBy(statement, ALL) ?? EVERY_NAME),
    );
  return new Set(names);
}

function impactOnAllOf(file: ts.SourceFile | undefined): Impact {
  const isGlobal = !!file && (!ts.isExternalModule(file) || file.statements.some(isAugmentation));
  return { mayGainErrors: true, offers: ALL, isGlobal };
}

/** Undefined if any name of the file may have changed. */
function impactOn(
  file: ts.SourceFile,
  edited: Names,
  imported: readonly { readonly statement: ts.Node; readonly names: Names }[],
): Impact | undefined {
  const outline = cached(outlines, file, outlineOf);
  const [changed, offers] = [new Set(edited), new Set(edited)];
  const add = (names: Iterable<string> | undefined, isOffered: boolean): void => {
    for (const name of names ?? ALL) {
      changed.add(name);
      if (isOffered) offers.add(name);
    }
  };
  for (const { statement, names } of imported)
    add(namesBoundBy(statement, names), ts.isExportDeclaration(statement));
  const others = outline.filter(({ statement }) => !(statement as ts.ImportDeclaration).moduleSpecifier);
  const dependents = new Set<ts.Statement>();
  for (let size = -1; size < changed.size;) {
    size = changed.size;
    for (const { statement, determines, usedInSignature } of others) {
      if (!includesAny(changed, usedInSignature)) continue;
      dependents.add(statement);
      add(determines ?? namesBoundBy(statement, changed), true);
    }
  }
  if (changed.has(EVERY_NAME)) return undefined;
  // `import * as Order` alone uses nothing of the module. An import by name fails if that name is gone.
  const isUsed = ({ statement, names }: (typeof imported)[number]): boolean =>
    !isNamespaceImport(statement) &&
    (ts.isModuleDeclaration(statement) || namesBoundBy(statement, names)?.length !== 0);
  return {
    mayGainErrors:
      dependents.size > 0 ||
      imported.some(isUsed) ||
      outline.some(({ usedInBodies }) => includesAny(changed, usedInBodies)),
    offers,
    isGlobal: [...dependents].some(isAugmentation),
  };
}

/** The names that a statement gives to those of the module that it names. Undefined for `import()` and the like. */
function namesBoundBy(statement: ts.Node, inModule: Names): string[] | undefined {
  const has = (name: string): boolean => inModule.has(name) || inModule.has(EVERY_NAME);
  const members = [...inModule].filter((name) => !name.includes('.'));
  const boundBy = (bindings: ts.NamedImportBindings | ts.NamedExportBindings): string[] =>
    'name' in bindings
      ? [bindings.name.text, ...members.map((member) => `${bindings.name.text}.${member}`)]
      : bindings.elements.flatMap(({ name, propertyName = name }) =>
          has(propertyName.text) ? name.text : [],
        );
  if (ts.isExportDeclaration(statement))
    return statement.exportClause ? boundBy(statement.exportClause) : members;
  // Inside `declare module './order.js'`, that module's exports need no import.
  if (ts.isModuleDeclaration(statement)) return members;
  if (!ts.isImportDeclaration(statement)) return undefined;
  const { name, namedBindings } = statement.importClause ?? {};
  // The default import of a CommonJS module may be all of that module.
  return [...(name ? [name.text] : []), ...(namedBindings ? boundBy(namedBindings) : [])];
}

function includesAny(changed: Names, used: Names): boolean {
  const isInChangedNamespace = (name: string): boolean =>
    name.includes('.') && changed.has(name.replace(/\..*/, `.${EVERY_NAME}`));
  for (const name of used) if (changed.has(name) || isInChangedNamespace(name)) return true;
  return false;
}

function isNamespaceImport(statement: ts.Node): boolean {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  return !!clause?.namedBindings && !clause.name && ts.isNamespaceImport(clause.namedBindings);
}

function isAugmentation(node: ts.Statement): boolean {
  return (
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) &&
      (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0))
  );
}

import ts from 'typescript';
import { cached, closure } from '../../analysis/memo.js';
import { isDependency } from '../../analysis/workspace/paths.js';
import { affectedBy } from './affected-files.js';
import { checksAlike } from './compiler-options.js';
import type { Layout } from './layout.js';
import { followOffsets } from './moved-offsets.js';
import type { Programs } from './programs.js';
import type { NewTypeError, Project } from './project.js';
import { type Tsconfig, withReferences } from './tsconfigs.js';

type Texts = ReadonlyMap<string, string>;
type CodedError = NewTypeError & { readonly code: number };
type ErrorsByFile = Map<string, CodedError[]>;

/** Every program made here is dropped before the next is made: a checker is most of the memory. */
export function createErrorFinder(
  layout: Layout,
  programs: Programs,
  merged: ts.Program,
): Project['findNewErrors'] {
  const baselines = new Map<Tsconfig, ErrorsByFile>();
  const originalText = (fileName: string): string => programs.sources.get(fileName)!.text;

  /** A tsconfig also compiles the sources that it imports. They are left to their own, if that checks them alike. */
  function jobOf(config: Tsconfig): (fileName: string) => boolean {
    const references = withReferences(config.references);
    const isBuiltApart = (owner: Tsconfig): boolean =>
      references.includes(owner) || programs.resolver.importedAsBuilt.has(owner);
    const alike = layout.configs.filter((other) => checksAlike(config, other));
    return (fileName) => {
      const owners = layout.configsOf(fileName);
      if (owners.includes(config)) return true;
      return !owners.some(isBuiltApart) && !alike.some(({ files }) => files.has(fileName));
    };
  }

  /** The errors in the wanted files. The edited ones come first, and `isEnough` may end the check after them. */
  function errorsAfter(
    config: Tsconfig,
    texts: Texts,
    isWanted: (fileName: string) => boolean,
    isEnough: (errors: ErrorsByFile) => boolean,
  ): { errors: ErrorsByFile; isComplete: boolean } {
    const program = programs.forChecking(config, texts);
    const errors: ErrorsByFile = new Map();
    if (![...texts.keys()].some((fileName) => program.getSourceFile(fileName)))
      return { errors, isComplete: true };
    const isItsJob = jobOf(config);
    const files = program.getSourceFiles().filter(({ fileName }) => isWanted(fileName) && isItsJob(fileName));
    const check = (file: ts.SourceFile): void => {
      const found = errorsIn(program, file);
      if (found.length > 0) errors.set(file.fileName, found);
    };
    const others = files.filter(({ fileName }) => !texts.has(fileName));
    files.filter(({ fileName }) => texts.has(fileName)).forEach(check);
    if (others.length > 0 && isEnough(errors)) return { errors, isComplete: false };
    others.forEach(check);
    return { errors, isComplete: true };
  }

  function addToBaseline(config: Tsconfig, fileNames: readonly string[], texts: Texts): void {
    const baseline = cached(baselines, config, () => new Map<string, CodedError[]>());
    const missing = fileNames.filter((fileName) => !baseline.has(fileName));
    if (missing.length === 0) return;
    // A shared tree keeps what the binder found under the merged options; edited files are bound afresh.
    const edited = missing.filter((fileName) => texts.has(fileName));
    const program = programs.forChecking(config, new Map(edited.map((name) => [name, originalText(name)])));
    for (const fileName of missing) {
      const file = program.getSourceFile(fileName);
      baseline.set(fileName, file ? errorsIn(program, file) : []);
    }
  }

  /** With `mayStop`, new errors in the edited files spare the others their check. */
  function newErrorsUnder(
    config: Tsconfig,
    texts: Texts,
    isWanted: (fileName: string) => boolean,
    mayStop: boolean,
  ): CodedError[] {
    const amongThem = (errors: ErrorsByFile): CodedError[] =>
      [...errors].flatMap(([fileName, inFile]) => {
        const old = originalText(fileName);
        return withoutOld(
          inFile,
          baselines.get(config)?.get(fileName) ?? [],
          old,
          texts.get(fileName) ?? old,
        );
      });
    const isEnough = (errors: ErrorsByFile): boolean => mayStop && amongThem(errors).length > 0;
    const { errors, isComplete } = errorsAfter(config, texts, isWanted, isEnough);
    addToBaseline(config, [...errors.keys()], texts);
    const found = amongThem(errors);
    return found.length > 0 || isComplete ? found : newErrorsUnder(config, texts, isWanted, false);
  }

  return (texts, only) => {
    if (texts.size === 0) return [];
    const isAffected = affectedBy(texts, programs.resolver, merged);
    const isWanted = (fileName: string): boolean => (only ? only.has(fileName) : isAffected(fileName));
    // A tsconfig compiles an edited file if any of its own imports it, whatever they use of it.
    const importers = closure(texts.keys(), (fileName) => programs.resolver.importers.get(fileName));
    const isReached = (fileName: string): boolean => importers.has(fileName) || isAffected(fileName);
    const found = new Map<string, NewTypeError>();
    for (const config of layout.configs) {
      if (![...config.files.keys()].some(isReached) || (only && ![...only].some(jobOf(config)))) continue;
      for (const error of newErrorsUnder(config, texts, isWanted, !only))
        found.set(`${error.fileName}:${error.start}:${error.code}`, error);
      if (found.size > 0 && !only) break;
    }
    return [...found.values()];
  };
}

function errorsIn(program: ts.Program, file: ts.SourceFile): CodedError[] {
  const emitsDeclarations = program.getCompilerOptions().declaration && !isDependency(file.fileName);
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(emitsDeclarations ? program.getDeclarationDiagnostics(file) : []),
  ]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ code, start = 0, length = 0, messageText }) => ({
      fileName: file.fileName,
      code,
      start,
      length,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
}

/** An old error excuses one error with its code at the place that it moved to, whatever the wording. */
function withoutOld(
  errors: CodedError[],
  oldErrors: CodedError[],
  before: string,
  after: string,
): CodedError[] {
  if (oldErrors.length === 0) return errors;
  const follow = followOffsets(before, after);
  const remaining = [...errors];
  for (const old of oldErrors) {
    const [first, last] = follow(old.start);
    const index = remaining.findIndex(
      ({ code, start }) => code === old.code && first <= start && start <= last,
    );
    if (index >= 0) remaining.splice(index, 1);
  }
  return remaining;
}

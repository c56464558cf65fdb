// A build may put one module in the place of another, as Metro does with `config.android.ts` for `config.ts`.
// The compiler sees only one of them behind the import, so objects cross to and from the other unseen.
import path from 'node:path';
import ts from 'typescript';
import { append } from '../memo.js';
import { entryPoints } from './entry-points.js';
import { isDeclaration, isTemplate, isTest, stemOf } from './file-kinds.js';
import type { ImportGraph } from './import-graph.js';
import { type Package, stringsIn } from './packages.js';
import { absolutePath } from './paths.js';
import { exportedDeclarations } from './published-declarations.js';
import type { Repository } from './repository.js';
import { ownFilesOf, surroundingsOf } from './surroundings.js';

const PLATFORM =
  /\.(ios|android|native|web|windows|macos|visionos|tv|harmony|electron|desktop|mobile|browser|node|deno|bun|edge|worker|server|client)$/;

type Files = readonly string[];

/**
 * What the modules with a substitute export, each with the file that may take their place. A member of an object
 * literal goes by its name, since the fields that it is joined to are declared elsewhere.
 */
export function findSubstituted(program: ts.Program): Map<ts.Node | string, string> {
  const { graph, resolvedDifferently } = surroundingsOf(program);
  const { repository } = graph;
  const modules = repository.code().filter((name) => !isTemplate(name) && !isTest(name));
  const sets = [
    ...resolvedDifferently(),
    ...platformVariants(graph, modules),
    ...lookAlikes(graph, modules),
    ...repository.packages().flatMap((owner) => manifestAlternatives(repository, owner)),
  ];
  const substituted = new Map<ts.Node | string, string>();
  for (const files of sets) {
    for (const fileName of files) {
      const module = ownFilesOf(program).get(fileName);
      const other = files.findLast((each) => stemOf(each) !== stemOf(fileName));
      if (!module || other === undefined) continue;
      for (const node of exportedDeclarations(program, [module])) {
        const isInLiteral = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
        const key = isInLiteral && 'text' in node.name ? node.name.text : node;
        if (!substituted.has(key)) substituted.set(key, other);
      }
    }
  }
  return substituted;
}

/** `config.ts`, `config.ios.ts` and `config.web.js`, if they export anything under the same name. */
function platformVariants(graph: ImportGraph, modules: Files): Files[] {
  const byBase = new Map<string, string[]>();
  for (const fileName of modules) append(byBase, stemOf(fileName).replace(PLATFORM, ''), fileName);
  const overlap = (one: string, other: string): boolean => {
    const [names, otherNames] = [one, other].map((fileName) => graph.outlineOf(fileName).exports);
    return names.has('*') || otherNames.has('*') || [...names].some((name) => otherNames.has(name));
  };
  return [...byBase.values()].flatMap((files) =>
    files.flatMap((one, index) =>
      files.slice(index + 1).flatMap((other) => (overlap(one, other) ? [[one, other]] : [])),
    ),
  );
}

/**
 * A module that nothing imports, with a name like that of an imported one and all of its exports, is there to replace
 * it: `environment.prod.ts`, `__mocks__/api.ts`, or `storage-browser.ts` behind a bundler's alias.
 */
function lookAlikes(graph: ImportGraph, modules: Files): Files[] {
  const { repository } = graph;
  const wordsOf = (fileName: string): string[] => path.basename(stemOf(fileName)).split(/[._-]/);
  const unusedByWord = new Map<string, string[]>();
  for (const fileName of modules.filter((name) => !isDeclaration(name) && !graph.isImported(name))) {
    for (const word of wordsOf(fileName)) append(unusedByWord, word, fileName);
  }
  const canReplace = (unused: string, used: string): boolean => {
    const names = [...graph.outlineOf(used).exports].filter((name) => name !== '*');
    const { exports, isBundle } = graph.outlineOf(unused);
    // A default export says too little, unless the file's name or place also shows the purpose.
    const isTelling =
      names.some((name) => name !== 'default') ||
      unused.replace('/__mocks__/', '/').startsWith(`${stemOf(used)}.`);
    if (isBundle || names.length === 0 || !isTelling || !names.every((name) => exports.has(name)))
      return false;
    // One that imports the other is a wrapper or an entry point.
    return (
      repository.packageOf(unused) === repository.packageOf(used) && !graph.importedBy([unused]).has(used)
    );
  };
  return modules
    .filter((fileName) => graph.isImported(fileName))
    .flatMap((used) =>
      [...new Set(wordsOf(used).flatMap((word) => unusedByWord.get(word) ?? []))]
        .filter((unused) => canReplace(unused, used))
        .map((unused) => [used, unused]),
    );
}

/** The conditions of `exports` and `imports`, and the replacements under `browser` and `react-native`. */
function manifestAlternatives(repository: Repository, owner: Package): Files[] {
  const { imports, browser, 'react-native': reactNative } = owner.manifest;
  const [mainEntry = [], ...otherEntries] = entryPoints(owner);
  const replacements = [browser, reactNative].flatMap((value): Files[] => {
    if (typeof value === 'string') return [[...mainEntry, value]];
    return Object.entries(Object(value) as object).map(([from, to]) => [from, ...stringsIn(to)]);
  });
  const conditions = Object.values(Object(imports) as object).map(stringsIn);
  return [mainEntry, ...otherEntries, ...replacements, ...conditions].map((targets) =>
    targets
      .flatMap((target) => repository.sourcesOfEntry(owner, absolutePath(owner.folder, target)))
      .filter((fileName) => !isDeclaration(fileName)),
  );
}

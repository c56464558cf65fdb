// What a file imports and exports, read from its text. Parsing every file of a large repository would take too long.
import ts from 'typescript';
import { isTemplate } from './file-kinds.js';
import { blankOut } from './mentions.js';

export interface ModuleOutline {
  readonly imports: readonly string[];
  /** It loads something by a name that is only known at run time, or by a pattern. */
  readonly hasComputedImport: boolean;
  /** The names of the values that it exports. `*` stands for those that the text does not tell. */
  readonly exports: ReadonlySet<string>;
  /** A bundle carries its own copy of the code that it was made from. */
  readonly isBundle: boolean;
}

const LOADER = String.raw`(?:(?<![\w$.])(?:import|require)|\.(?:require|import)Actual)\s*\((?:\s|/\*[^]*?\*/)*`;
const IMPORT = new RegExp(
  String.raw`(?:(?<![\w$.'"])(?:from|import)\s*|${LOADER})['"\x60]([^'"\x60\n{}]+)['"\x60]`,
  'g',
);
const COMPUTED_IMPORT = new RegExp(
  String.raw`${LOADER}(?:[\w$]|\x60[^\x60]*\$\{|['"][^'"]*['"]\s*\+)|\bimport\.meta\.glob|\brequire\.context|\b(?:createRequire|createJiti)\(`,
);
const SCRIPT_TAG = /<script\b[^>]*\bsrc=["']([^"':]+)["']/g;
const EXPORTED_NAME =
  /^export\s+(?:(default)\b|(?:declare\s+|async\s+|abstract\s+)*(?:const|let|var|function|class|enum)[\s*]+([\w$]+))/gm;
const EXPORT_LIST = /^export\s*\{([^}]*)\}/gm;
const UNNAMED_EXPORTS = /^export\s*(?:[*=]|const\s*[{[])|\bmodule\.exports\b|^exports\./m;
const BUNDLER_MARK = /^\/\/# sourceMappingURL=|\b__webpack_require__\b|\b__commonJS\b/m;
const MINIFIED_LINE_LENGTH = 500;

/** A file's text without what never runs with the project: examples in prose, and bundles inside a page. */
export function readCode(fileName: string): string {
  const text = ts.sys.readFile(fileName) ?? '';
  if (fileName.endsWith('.mdx')) return blankOut(text, /^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1|`[^`\n{$]*`/gm);
  return /\.html?$/.test(fileName) ? blankOut(text, /<script\b[^]*?<\/script>/g, isMinified) : text;
}

export function outlineOf(fileName: string): ModuleOutline {
  const text = readCode(fileName);
  const tags = isTemplate(fileName) ? [...text.matchAll(SCRIPT_TAG)] : [];
  const listed = [...text.matchAll(EXPORT_LIST)].flatMap(
    ([, list]) => list.match(/[\w$]+(?=\s*(,|$))/g) ?? [],
  );
  return {
    imports: [
      ...[...text.matchAll(IMPORT)].map(([, specifier]) => specifier),
      ...tags.map(([, source]) => `./${source}`),
    ],
    hasComputedImport: COMPUTED_IMPORT.test(text),
    exports: new Set([
      ...[...text.matchAll(EXPORTED_NAME)].map(([, asDefault, name]) => asDefault ?? name),
      ...listed,
      ...(UNNAMED_EXPORTS.test(text) ? ['*'] : []),
    ]),
    isBundle: /\.[cm]?js$/.test(fileName) && (isMinified(text) || BUNDLER_MARK.test(text)),
  };
}

/** The imports by the compiler's scanner, which is slower but is not misled by comments and strings. */
export function scannedImportsOf(fileName: string): Set<string> {
  const { importedFiles } = ts.preProcessFile(readCode(fileName), true, true);
  return new Set(importedFiles.map((imported) => imported.fileName));
}

function isMinified(text: string): boolean {
  return text.length / text.split('\n').length > MINIFIED_LINE_LENGTH;
}

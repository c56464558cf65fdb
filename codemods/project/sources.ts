import fs from 'node:fs';
import ts from 'typescript';
import { isDependency, relativePath } from '../../analysis/workspace/paths.js';
import { decode, detectEncoding, encode, type Encoding } from '../files/encoding.js';
import { FileFault } from './faults.js';
import { checkFileSize, parseWithinLimits } from './limits.js';
import type { ResolutionHost } from './resolution-host.js';

interface Source {
  readonly text: string;
  /** Absent if encoding the text does not give the file's bytes back. */
  readonly encoding: Encoding | undefined;
  readonly trees: Map<string, ts.SourceFile>;
}

/** Outlives a `Sources`, so that setting a tsconfig aside does not mean parsing everything again. */
export type SourceCache = Map<string, Source | undefined>;

/** Reads each file once, and parses it once for all programs that agree on how. */
export class Sources {
  constructor(
    private readonly root: string,
    private readonly host: ResolutionHost,
    private readonly cache: SourceCache,
  ) {}

  get(fileName: string): Source | undefined {
    if (!this.cache.has(fileName)) this.cache.set(fileName, this.#read(fileName));
    return this.cache.get(fileName);
  }

  /** False for a file that was never read. */
  isAsRead(fileName: string): boolean {
    const source = this.cache.get(fileName);
    return (
      source !== undefined && fs.existsSync(fileName) && decode(fs.readFileSync(fileName)) === source.text
    );
  }

  parse(
    fileName: string,
    how: ts.CreateSourceFileOptions,
    options: ts.CompilerOptions,
  ): ts.SourceFile | undefined {
    const source = this.get(fileName);
    if (!source) return undefined;
    const key = treeKey(fileName, how, options);
    let tree = source.trees.get(key);
    if (!tree) {
      const parse = (): ts.SourceFile => ts.createSourceFile(fileName, source.text, how);
      tree = isOwnCode(fileName)
        ? parseWithinLimits(fileName, relativePath(this.root, fileName), parse)
        : parse();
      source.trees.set(key, tree);
    }
    return tree;
  }

  #read(fileName: string): Source | undefined {
    const onDisk = this.host.onDisk(fileName);
    const stats = fs.statSync(onDisk, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const shown = relativePath(this.root, fileName);
    if (isOwnCode(fileName)) checkFileSize(fileName, shown, stats.size);
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(onDisk);
    } catch (error) {
      throw new FileFault(
        fileName,
        `${shown} cannot be read: ${(error as Error).message}`,
        'Check its permissions.',
      );
    }
    const encoding = detectEncoding(bytes);
    const text = decode(bytes, encoding);
    const comesBack = isOwnCode(fileName) && encode(text, encoding).equals(bytes);
    return { text, encoding: comesBack ? encoding : undefined, trees: new Map() };
  }
}

function isOwnCode(fileName: string): boolean {
  return !isDependency(fileName) && !fileName.endsWith('.json');
}

/** The options that leave a mark on a syntax tree, counting the imports that the compiler adds to it. */
function treeKey(fileName: string, how: ts.CreateSourceFileOptions, options: ts.CompilerOptions): string {
  if (/\.d\.[cm]?ts$/.test(fileName)) return String(how.impliedNodeFormat);
  const { module, moduleDetection, importHelpers, jsx, jsxImportSource } = options;
  const jsxRuntime = fileName.endsWith('ts') ? [] : [jsx, jsxImportSource];
  return [
    how.impliedNodeFormat,
    how.languageVersion,
    module,
    moduleDetection,
    importHelpers,
    jsxRuntime,
  ].join();
}

import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { lazy } from '../../analysis/memo.js';
import { createEngine } from '../../codemods/engine/index.js';
import type { Migration, MigrationRequest } from '../../codemods/engine/migration.js';
import { loadProject } from '../../codemods/project/load-project.js';
import { installLibrary, linkPackage, temporaryFolder } from '../demo/install.js';
import { type Files, Runner } from './run-program.js';

export interface Setup {
  readonly compilerOptions?: object;
  /** Added to package.json. */
  readonly manifest?: object;
  /** The checkout's packages that the programs import. */
  readonly packages?: readonly string[];
}

const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  // The smallest declarations that have console and structuredClone.
  lib: ['es2023', 'webworker'],
  module: 'nodenext',
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  types: [],
};

/** Many small programs, each in a folder of one temporary project, so that the compiler starts once for all. */
export class Workbench {
  private readonly folder = temporaryFolder();
  private readonly runner: Runner;
  private state = this.load();

  constructor(
    private readonly programs: ReadonlyMap<string, Files>,
    { compilerOptions, manifest, packages = [] }: Setup = {},
  ) {
    const options = { ...COMPILER_OPTIONS, ...compilerOptions };
    this.write('package.json', JSON.stringify({ private: true, type: 'module', ...manifest }));
    this.write('tsconfig.json', JSON.stringify({ compilerOptions: options, include: ['src'] }));
    installLibrary(this.folder);
    for (const name of packages) linkPackage(this.folder, name);
    this.runner = new Runner(this.folder, ts.convertCompilerOptionsFromJson(options, this.folder).options);
    this.restore();
  }

  get program(): ts.Program {
    return this.state.project().program;
  }

  pathOf(program: string, file = ''): string {
    return `${this.folder.replaceAll('\\', '/')}/src/${program}/${file}`;
  }

  /** Puts the programs back as they were given. */
  restore(): void {
    for (const [name, files] of this.programs) {
      for (const [file, text] of Object.entries(files)) this.write(this.pathOf(name, file), text);
    }
    this.state = this.load();
  }

  /** The migration of the programs as they stand, unwritten. */
  plan(request: Partial<MigrationRequest> = {}): Migration {
    const defaults = { inChunk: () => true, includePublic: false, bestEffort: false };
    return this.state.engine().migrate({ ...defaults, steps: ['fields'], ...request });
  }

  apply({ texts }: Migration): void {
    for (const [fileName, text] of texts) this.write(fileName, text);
    this.state = this.load();
  }

  filesOf(name: string): Files {
    const read = (file: string): string => fs.readFileSync(this.pathOf(name, file), 'utf8');
    return Object.fromEntries(Object.keys(this.programs.get(name)!).map((file) => [file, read(file)]));
  }

  /** Asks the compiler itself, so that a fault in the engine's own check cannot hide an error. */
  typeErrorsOf(name: string): string[] {
    const { program } = this;
    return Object.keys(this.programs.get(name)!).flatMap((file) => {
      const source = program.getSourceFile(this.pathOf(name, file));
      if (!source) return [];
      return program.getSemanticDiagnostics(source).map(({ start = 0, code, messageText }) => {
        const line = source.getLineAndCharacterOfPosition(start).line + 1;
        return `${file}:${line} TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
    });
  }

  run(name: string): Promise<string[]> {
    return this.runner.run(this.filesOf(name));
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private load() {
    const project = lazy(() => loadProject({ cwd: this.folder }));
    return { project, engine: lazy(() => createEngine(project())) };
  }

  private write(name: string, text: string): void {
    const fileName = path.resolve(this.folder, name);
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, text);
  }
}

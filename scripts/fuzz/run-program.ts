import { createRequire } from 'node:module';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { format } from 'node:util';
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import { cached } from '../../analysis/memo.js';

/** Source texts by path. */
export type Files = Readonly<Record<string, string>>;

export const THROWS = 'throws ';

const stemOf = (name: string): string => name.replace(/\.[cm]?[jt]sx?$/, '');

/** Runs programs in this process. Packages resolve from `folder`. */
export class Runner {
  private readonly compiled = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly options: ts.CompilerOptions,
  ) {}

  /** What the program's `main` file prints with `console.log`, and then the kind of error that ended it. */
  async run(files: Files): Promise<string[]> {
    const printed: string[] = [];
    const ignore = (): void => {};
    const log = (...values: unknown[]): void => void printed.push(format(...values));
    const console = { log, debug: ignore, error: ignore };
    const requirePackage = createRequire(path.join(this.folder, 'package.json'));
    const modules = new Map<string, { exports: unknown }>();
    const load = (stem: string): unknown => {
      const name = Object.keys(files).find((each) => stemOf(each) === stem);
      if (!name) throw new ReferenceError(`The program has no module ${stem}.`);
      if (modules.has(name)) return modules.get(name)!.exports;
      const module = { exports: {} };
      modules.set(name, module);
      const require = (specifier: string): unknown =>
        specifier.startsWith('.')
          ? load(stemOf(path.posix.join(name, '..', specifier)))
          : requirePackage(specifier);
      const body = compileFunction(this.compile(name, files[name]), [
        'module',
        'exports',
        'require',
        'console',
      ]);
      Reflect.apply(body, undefined, [module, module.exports, require, console]);
      return module.exports;
    };
    try {
      // A program that goes on after its first turn exports `done`.
      await (load('main') as { done?: unknown }).done;
      await setImmediate();
    } catch (error) {
      printed.push(THROWS + String(error));
    }
    return printed;
  }

  private compile(name: string, text: string): string {
    const { target, jsx, experimentalDecorators, useDefineForClassFields } = this.options;
    const compilerOptions = {
      ...{ target, jsx, experimentalDecorators, useDefineForClassFields },
      module: ts.ModuleKind.CommonJS,
      esModuleInterop: true,
    };
    const fileName = name.endsWith('x') ? 'source.tsx' : 'source.ts';
    return cached(
      this.compiled,
      text,
      () => ts.transpileModule(text, { compilerOptions, fileName }).outputText,
    );
  }
}

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const EFFECT = 'effect@3.22.6';

function writeProject(folder: string, compilerOptions: object): void {
  const options = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const tsconfig = { compilerOptions: { ...options, ...compilerOptions }, include: ['src'] };
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
}

/** The sources that effect publishes, as a private project. */
export function unpackEffect(folder: string): void {
  writeProject(folder, { types: ['node'], exactOptionalPropertyTypes: true });
  execFileSync('npm', ['install', '--ignore-scripts', '--silent', EFFECT, '@types/node@20'], { cwd: folder });
  fs.cpSync(path.join(folder, 'node_modules/effect/src'), path.join(folder, 'src'), { recursive: true });
}

export const FIELDS_PER_MODULE = 3;

const SHARED = `export const total = (xs: readonly number[]): number => xs.reduce((a, b) => a + b, 0);
export const orEmpty = <T>(xs: readonly T[] | undefined): readonly T[] => xs ?? [];
export const describe = (value: unknown): string => JSON.stringify(value);
`;

/** Modules that use the same property names and the same helpers, each also using an earlier module's type. */
export function generateProject(folder: string, modules: number): void {
  writeProject(folder, { types: [] });
  fs.mkdirSync(path.join(folder, 'src'));
  fs.writeFileSync(path.join(folder, 'src/shared.ts'), SHARED);
  for (let index = 0; index < modules; index++)
    fs.writeFileSync(path.join(folder, `src/m${index}.ts`), moduleText(index));
}

function moduleText(n: number): string {
  const parent = n >> 1;
  return `import { describe, orEmpty, total } from './shared.js';
${n > 0 ? `import type { Record${parent} } from './m${parent}.js';` : ''}

export interface Record${n} {
  readonly kind: 'record${n}';
  readonly names: readonly string[];
  readonly sizes: number[];
}

export class Log${n} {
  private readonly times: number[] = [];
  add(time: number): number {
    return this.times.push(time);
  }
}

export function make${n}(parent: Record${parent}, names?: string[]): Record${n} {
  const sizes: number[] = [];
  for (let i = 0; i < parent.sizes.length; i++) sizes.push(parent.sizes[i] * 2);
  return { kind: 'record${n}', names: orEmpty(names).concat(parent.names), sizes };
}

export function summary${n}(record: Record${n}): string {
  const { names } = record;
  return \`\${names.map((name) => name.trim()).join(' ')} \${total(record.sizes)} \${describe(record)}\`;
}
`;
}

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import plugin from '../../eslint-plugin/index.js';
import { configWith, createProject } from './project.js';

const FAULTY = `import { ImmutableArray } from 'immutable-array-kit';
export interface Series { values: readonly number[] }
export function f(ro: readonly string[], ia: ImmutableArray<string>) {
  (ro as string[]).pop();
  Array.isArray(ia);
  const keys: string[] = [];
  for (const key in ro) keys.push(key);
  return [ImmutableArray.from(keys), ImmutableArray.from(ia.toArray())];
}
`;

const node = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const runEslint = (root: string, ...args: string[]) =>
  node(root, 'node_modules/eslint/bin/eslint.js', '--format', 'json', ...args);

it('has presets that each include the one before', () => {
  const severities = (preset: string) =>
    Object.entries(plugin.configs[preset].rules).map(
      ([name, severity]) => `${severity} ${name.split('/')[1]}`,
    );
  const faults = ['error no-mutation-by-cast', 'error no-native-array-assumption'];
  const costs = [
    'warn no-allocating-loop',
    'warn no-redundant-conversion',
    'warn prefer-builder',
    'warn prefer-primitive-array',
  ];
  expect(severities('recommended')).toEqual(faults);
  expect(severities('performance').sort()).toEqual([...faults, ...costs]);
  expect(severities('migrated').sort()).toEqual([...faults, ...costs, 'warn prefer-immutable-field'].sort());
});

describe('the built plugin', () => {
  it('runs every rule, and passes over files without type information', () => {
    const root = createProject({
      'eslint.config.js': configWith('migrated'),
      'src/main.ts': FAULTY,
      'tool.js': 'for (const i in []);',
    });
    const { status, stdout, stderr } = runEslint(root, '.');
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    const results = JSON.parse(stdout).map(({ filePath, messages }) => [
      relative(root, filePath).replaceAll('\\', '/'),
      messages.map(({ ruleId }) => ruleId).sort(),
    ]);
    expect(Object.fromEntries(results)).toEqual({
      'eslint.config.js': [],
      'src/main.ts': Object.keys(plugin.configs.migrated.rules).sort(),
      'tool.js': [],
    });
  });

  it('type-checks in defineConfig', () => {
    const extended = `defineConfig({ plugins: { 'immutable-arrays': immutableArrays }, extends: ['immutable-arrays/performance'] });`;
    const wrong = '// @ts-expect-error\nimmutableArrays.configs.strict;';
    const root = createProject({ 'src/config.ts': `${configWith('recommended')}${extended}\n${wrong}` });
    expect(node(root, 'node_modules/typescript/bin/tsc')).toMatchObject({ status: 0, stdout: '' });
  });
});

it('says once that TypeScript files were skipped for want of type information', () => {
  const config = configWith('recommended').replace('projectService: true', '');
  const root = createProject({ 'eslint.config.js': config, 'src/a.ts': FAULTY, 'src/b.ts': FAULTY });
  const { status, stderr } = runEslint(root, 'src');
  expect(status).toBe(0);
  expect(stderr.match(/set languageOptions\.parserOptions\.projectService/g)).toHaveLength(1);
});

it('fixes nested findings in a file with a byte order mark and CRLF, and settles', () => {
  const file = (...lines: string[]) =>
    `\uFEFF${["import { ImmutableArray } from 'immutable-array-kit'; // 🍵", 'const ia = ImmutableArray.of(1);', ...lines].join('\r\n')}\r\n`;
  const before = file(
    'const out: number[] = [];',
    'for (let i = 0; i < ia.length; i++) out.push(ia[i]);',
    'out.push(...ia.toArray());',
    'export default ImmutableArray.from(out);',
  );
  const root = createProject({ 'eslint.config.js': configWith('migrated'), 'src/main.ts': before });
  expect(JSON.parse(runEslint(root, 'src', '--fix').stdout)[0].messages).toEqual([]);
  expect(readFileSync(join(root, 'src/main.ts'), 'utf8')).toBe(
    file(
      'const out = ImmutableArray.builder<number>();',
      'for (let i = 0; i < ia.length; i++) out.add(ia.get(i));',
      'out.addAll(ia);',
      'export default out.build();',
    ),
  );
});

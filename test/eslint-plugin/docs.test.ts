import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import plugin from '../../eslint-plugin/index.js';
import manifest from '../../package.json' with { type: 'json' };
import { expectReports } from './harness.js';
import { CHECKOUT, createProject } from './project.js';

const blocksOf = (page: string, language: string) =>
  readFileSync(join(CHECKOUT, 'docs', page), 'utf8')
    .split(/^```/m)
    .filter((block) => block.startsWith(language))
    .map((block) => block.slice(block.indexOf('\n') + 1));

it.each(Object.keys(plugin.rules))('the examples of %s are reported as marked', (rule) => {
  const examples = blocksOf(`rules/${rule}.md`, 'ts');
  expect(examples.join()).toContain('// reported');
  for (const example of examples) expectReports(rule, example.replaceAll('// reported', '// flag'));
});

it('each rule leads to its page, which is shipped', () => {
  for (const [name, { meta }] of Object.entries(
    createRequire(import.meta.url)('immutable-array-kit/eslint-plugin').rules,
  ))
    expect(readFileSync(new URL(meta.docs.url), 'utf8')).toMatch(new RegExp(`^# immutable-arrays/${name}\n`));
  expect(manifest.files).toContain('docs');
});

it('the configuration on the first page applies each preset where it says', () => {
  const source = 'export interface Order { notes: readonly string[] }';
  const root = createProject({
    'eslint.config.js': blocksOf('rules.md', 'js')[0],
    'src/old.ts': source,
    'src/orders/new.ts': source,
  });
  const { stdout } = spawnSync(process.execPath, ['node_modules/eslint/bin/eslint.js', 'src', '-f', 'json'], {
    cwd: root,
    encoding: 'utf8',
  });
  const rules = JSON.parse(stdout).map(({ messages }) => messages.map(({ ruleId }) => ruleId));
  expect(rules).toEqual([[], ['immutable-arrays/prefer-immutable-field']]);
});

it('the generated tables are up to date', () => {
  const args = ['--import', 'tsx', 'scripts/rule-docs.ts', '--check'];
  expect(spawnSync(process.execPath, args, { cwd: CHECKOUT, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

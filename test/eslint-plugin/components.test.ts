// In a .vue or .svelte file, the compiler sees another text than ESLint does.
import { join } from 'node:path';
import { ESLint } from 'eslint';
import * as svelteParser from 'svelte-eslint-parser';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import vueParser from 'vue-eslint-parser';
import plugin from '../../eslint-plugin/index.js';
import { createProject } from './project.js';

const IMPORT = `import { ImmutableArray } from 'immutable-array-kit';`;

const SCRIPT = `${IMPORT}
interface Series { weights: ImmutableArray<number> }
function faults(ro: readonly string[], names: ImmutableArray<string>, { weights }: Series) {
  const open = ro as string[];
  open.sort();
  const all = ['🍵'].concat(names as never);
  const out: string[] = [];
  for (const index in ro) out.push(ro[index]);
  for (let i = 0; i < names.length; i++) all.push(names[i]);
  return [ImmutableArray.from(out), names.toArray().length, weights];
}`;

const MARKUP = '<h1>Names of all the people who signed up 🍵</h1>\n<p>More are welcome</p>';
const vue = (script: string, markup = MARKUP) =>
  `<template>\n${markup}\n</template>\n<script setup lang="ts">\n${script}\n</script>\n`;
const svelte = (script: string, markup = MARKUP) => `${markup}\n<script lang="ts">\n${script}\n</script>\n`;

const LAYOUTS = {
  'Setup.vue': vue,
  'Two.vue': (script) => `<script lang="ts">\nexport default {};\n</script>\n${vue(script)}`,
  'Generic.vue': (script) => vue(script).replace('setup', 'setup generic="T extends string"'),
  'Windows.vue': (script) => `\uFEFF${vue(script).replaceAll('\n', '\r\n')}`,
  'Plain.svelte': svelte,
  'Module.svelte': (script) => `<script module lang="ts">\nexport const n = 1;\n</script>\n${svelte(script)}`,
  'Windows.svelte': (script) => `\uFEFF${svelte(script).replaceAll('\n', '\r\n')}`,
};

/** Lints the files with every rule. Gives, for each, its reports and its text after `--fix`. */
async function lintFiles(files: Record<string, string>) {
  const cwd = createProject(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])),
  );
  const parserOptions = {
    parser: tseslint.parser,
    project: join(cwd, 'tsconfig.json'),
    extraFileExtensions: ['.vue', '.svelte'],
    disallowAutomaticSingleRunInference: true,
  };
  const overrideConfig = [
    ...Object.entries({ ts: tseslint.parser, vue: vueParser, svelte: svelteParser }).map(
      ([extension, parser]) => ({ files: [`**/*.${extension}`], languageOptions: { parser, parserOptions } }),
    ),
    plugin.configs.migrated,
  ];
  const lint = async (name: string, fix: boolean) =>
    (await new ESLint({ cwd, overrideConfigFile: true, overrideConfig, fix }).lintFiles(`src/${name}`))[0];
  const results = {};
  for (const [name, text] of Object.entries(files)) {
    const { messages, fatalErrorCount } = await lint(name, false);
    expect(fatalErrorCount, messages[0]?.message).toBe(0);
    const reports = messages.map((message) => describeReport(text.replace('\uFEFF', ''), message));
    results[name] = { reports, fixed: (await lint(name, true)).output ?? text };
  }
  return results;
}

/** A report with the text that it points at in place of each position, so that two layouts can be compared. */
function describeReport(text: string, { ruleId, message, line, column, endColumn, suggestions = [] }) {
  const lines = text.split(/\r?\n/);
  return {
    rule: ruleId.split('/')[1],
    at: lines[line - 1].slice(column - 1, endColumn - 1),
    message: message.replace(/line (\d+)/, (_, number) => lines[number - 1]),
    suggestions: suggestions.map(({ fix }) => [text.slice(...fix.range), fix.text]),
  };
}

it('reports and fixes a script block as it does the same code in a file of its own', async () => {
  const components = Object.entries(LAYOUTS).map(([name, layout]) => [name, layout(SCRIPT)]);
  const results = await lintFiles({ 'plain.ts': SCRIPT, ...Object.fromEntries(components) });
  const { reports, fixed } = results['plain.ts'];
  const unheard = Object.keys(plugin.rules).filter((name) => !reports.some(({ rule }) => rule === name));
  expect(unheard).toEqual(['prefer-immutable-field']);
  expect(fixed).not.toBe(SCRIPT);
  for (const [name, layout] of Object.entries(LAYOUTS))
    expect.soft(results[name], name).toEqual({ reports, fixed: layout(fixed) });
});

it('does not send a component to the migration, which cannot edit it', async () => {
  const script = 'interface Props { sizes: readonly number[] }\nexport type { Props };';
  const results = await lintFiles({
    'a.ts': script.replace('sizes', 'widths'),
    'B.vue': vue(script),
    'C.svelte': svelte(script),
  });
  expect(Object.values(results).map(({ reports }) => reports.length > 0)).toEqual([true, false, false]);
});

it('leaves a variable alone that the template may use', async () => {
  const script = `${IMPORT}\nconst out: string[] = [];\nout.push('a');\nconst names = ImmutableArray.from(out);`;
  const results = await lintFiles({ 'A.vue': vue(script, '<p>{{ out.join() }} {{ names }}</p>') });
  expect(results['A.vue'].reports).toEqual([]);
});

describe('in Svelte', () => {
  const NAMES = `${IMPORT}\nlet names = ImmutableArray.of('a', 'b');`;
  const markup = (
    list: string,
  ) => `{#each names as name}<p title="{${list}.length} &amp; more">{name}</p>{/each}
{#if ${list}.includes('a')}{@const size = ${list}.length}{size}{/if}
{#await Promise.resolve(${list}.length) then size}<button onclick={() => ${list}.join()}>{size}</button>{/await}`;

  it.each([
    ['markup', (list: string) => svelte(NAMES, markup(list))],
    [
      'reactive statements',
      (list: string) =>
        svelte(
          `${NAMES}\n$: size = ${list}.length;\n$: ({ a } = { a: ${list}.join() });\n$: if (${list}.length) size;`,
        ),
    ],
    [
      'runes and snippets',
      (list: string) =>
        svelte(
          `${NAMES}\nconst size = $derived(${list}.length);`,
          `{#snippet row(n: number)}{n + ${list}.length}{/snippet}{@render row(size)}`,
        ),
    ],
  ])('fixes %s', async (_, component) => {
    const {
      'A.svelte': { reports, fixed },
    } = await lintFiles({ 'A.svelte': component('names.toArray()') });
    expect(new Set(reports.map(({ at }) => at))).toEqual(new Set(['names.toArray()']));
    expect(fixed).toBe(component('names'));
  });
});

import path from 'node:path';
import { build, type BuildOptions, transform } from 'esbuild';
import { ROOT } from '../root.js';
import { removeStale, writeOutput } from './output.js';

const IMPORT_META = { 'import.meta.url': 'importMetaUrl' };
const DEFINE_IMPORT_META = `var importMetaUrl = require('node:url').pathToFileURL(__filename).href;`;

const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  define: IMPORT_META,
  write: false,
  logLevel: 'silent',
} as const satisfies BuildOptions;

// The analysis and the engine ship twice, so they are minified to keep the install within its budget.
// The line limit keeps a crash from printing a whole file.
const MINIFIED = { minify: true, lineLimit: 200 } as const;
const MINIFY_ABOVE_BYTES = 100_000;

const CODEMOD_ENTRIES = {
  bin: 'codemods/cli/bin.ts',
  index: 'codemods/index.ts',
  fields: 'codemods/jscodeshift/fields.ts',
  signatures: 'codemods/jscodeshift/signatures.ts',
  builders: 'codemods/jscodeshift/builders.ts',
  freeze: 'codemods/jscodeshift/freeze.ts',
};

// Node scans all of an imported CommonJS file for names, so the entry is short. Its last line is only for that scan.
const PLUGIN_ENTRY = `const plugin = require('./plugin.cjs');
module.exports = plugin;
0 && (module.exports = { meta, rules, configs });
`;

/** The plugin has its own copy of analysis/, which it binds to the parser's compiler and not the project's. */
export async function bundleEslintPlugin(): Promise<void> {
  const contents = `require('typescript'); module.exports = require('./eslint-plugin/index.ts').default;`;
  const { outputFiles } = await build({
    ...SHARED,
    ...MINIFIED,
    stdin: { contents, resolveDir: ROOT },
    format: 'cjs',
    alias: { typescript: './analysis/compiler/for-eslint-plugin.ts' },
  });
  writeOutput('eslint-plugin/plugin.cjs', withPrelude(outputFiles[0].text));
  writeOutput('eslint-plugin/index.cjs', withPrelude(PLUGIN_ENTRY));
}

/** esbuild shares chunks only between ES modules, so they are turned into CommonJS afterwards. */
export async function bundleCodemods(): Promise<void> {
  const { outputFiles } = await build({
    ...SHARED,
    entryPoints: CODEMOD_ENTRIES,
    format: 'esm',
    splitting: true,
    outdir: 'dist/codemods',
    chunkNames: 'chunks/[name]-[hash]',
    outExtension: { '.js': '.cjs' },
    alias: { typescript: './analysis/compiler/for-codemods.ts' },
  });
  const isChunk = (fileName: string): boolean => path.basename(path.dirname(fileName)) === 'chunks';
  const chunksFirst = outputFiles.toSorted((a, b) => Number(isChunk(b.path)) - Number(isChunk(a.path)));
  for (const file of chunksFirst) {
    const { code } = await transform(file.text, {
      ...(file.contents.length > MINIFY_ABOVE_BYTES && MINIFIED),
      format: 'cjs',
      platform: 'node',
      supported: { 'dynamic-import': false },
    });
    const isTransform = /\bas default\b/.test(file.text) && !isChunk(file.path);
    writeOutput(
      file.path,
      withPrelude(isTransform ? `${code}module.exports = module.exports.default;\n` : code),
    );
  }
  removeStale(
    'codemods/chunks',
    outputFiles.map((file) => file.path),
  );
}

function withPrelude(code: string): string {
  const prelude = `'use strict';\n${code.includes('importMetaUrl') ? `${DEFINE_IMPORT_META}\n` : ''}`;
  return code.replace(/^(#!.*\n)?/, (shebang) => shebang + prelude);
}

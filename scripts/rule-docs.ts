// Rewrites the generated parts of docs/rules.md and docs/rules/ from the built plugin. With --check, only compares.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');
const GENERATOR = path.join(ROOT, 'node_modules/eslint-doc-generator/dist/bin/eslint-doc-generator.js');

// The generator takes a package's main entry for the plugin, so it is shown a package that has only that.
const stage = mkdtempSync(path.join(tmpdir(), 'rule-docs-'));
const docs = path.relative(stage, path.join(ROOT, 'docs'));
const quoted = (file: string): string => JSON.stringify(path.join(ROOT, file));
const options = {
  pathRuleDoc: path.join(docs, 'rules/{name}.md'),
  pathRuleList: path.join(docs, 'rules.md'),
  configEmoji: [
    ['performance', '⚡'],
    ['migrated', '🔒'],
  ],
  ruleListColumns: ['name', 'description', 'configsError', 'configsWarn', 'fixable', 'hasSuggestions'],
};
const config = `const prettier = require(${quoted('node_modules/prettier/index.cjs')});
module.exports = {
  ...${JSON.stringify(options)},
  postprocess: async (text, filepath) => prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath }),
};`;

try {
  writeFileSync(
    path.join(stage, 'index.js'),
    `module.exports = require(${quoted('dist/eslint-plugin/index.cjs')});`,
  );
  writeFileSync(path.join(stage, '.eslint-doc-generatorrc.js'), config);
  const { status } = spawnSync(process.execPath, [GENERATOR, ...process.argv.slice(2)], {
    cwd: stage,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} finally {
  rmSync(stage, { recursive: true });
}

import type { Linter, Rule } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import { noAllocatingLoop } from './rules/no-allocating-loop.js';
import { noMutationByCast } from './rules/no-mutation-by-cast.js';
import { noNativeArrayAssumption } from './rules/no-native-array-assumption.js';
import { noRedundantConversion } from './rules/no-redundant-conversion.js';
import { preferBuilder } from './rules/prefer-builder.js';
import { preferImmutableField } from './rules/prefer-immutable-field.js';
import { preferPrimitiveArray } from './rules/prefer-primitive-array.js';
import { pageOf, PRESETS } from './shared/define-rule.js';

const PREFIX = 'immutable-arrays';

const RULES = Object.entries({
  'no-allocating-loop': noAllocatingLoop,
  'no-mutation-by-cast': noMutationByCast,
  'no-native-array-assumption': noNativeArrayAssumption,
  'no-redundant-conversion': noRedundantConversion,
  'prefer-builder': preferBuilder,
  'prefer-immutable-field': preferImmutableField,
  'prefer-primitive-array': preferPrimitiveArray,
});

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<'recommended' | 'performance' | 'migrated', Linter.Config>;
}

function withPage(name: string, rule: Rule.RuleModule): Rule.RuleModule {
  return { ...rule, meta: { ...rule.meta, docs: { ...rule.meta?.docs, url: pageOf(name) } } };
}

const plugin: Plugin = {
  // ESLint's cache is keyed on the name and version; documentation tools take the prefix from the name.
  meta: { name: PREFIX, version: manifest.version, namespace: PREFIX },
  rules: Object.fromEntries(RULES.map(([name, { module }]) => [name, withPage(name, module)])),
  configs: { recommended: {}, performance: {}, migrated: {} },
};

PRESETS.forEach((preset, rank) => {
  const rules: Linter.RulesRecord = {};
  for (const [name, rule] of RULES) {
    if (PRESETS.indexOf(rule.preset) > rank) continue;
    rules[`${PREFIX}/${name}`] = rule.preset === 'recommended' ? 'error' : 'warn';
  }
  plugin.configs[preset] = { name: `${PREFIX}/${preset}`, plugins: { [PREFIX]: plugin }, rules };
});

export default plugin;

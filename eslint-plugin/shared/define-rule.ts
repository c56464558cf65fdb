import type { JSONSchema, ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Rule } from 'eslint';
import type ts from 'typescript';
import type { TextEdit } from '../../analysis/index.js';

/** The first preset that has the rule; each preset includes those before it. */
export const PRESETS = ['recommended', 'performance', 'migrated'] as const;
type Preset = (typeof PRESETS)[number];

export interface Change<Id extends string> {
  /** What an editor calls the change when it is only suggested. */
  readonly messageId: Id;
  readonly edits: readonly TextEdit[];
  /** Behaviour and types survive, so `--fix` may apply it, unless it would drop a comment. */
  readonly safe?: boolean;
}

export interface Finding<Id extends string> {
  readonly node: ts.Node;
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, string | number>>;
  readonly change?: Change<Id> | undefined;
}

interface RuleTools<Id extends string, Options> {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly options: Options;
  readonly report: (finding: Finding<Id> | undefined) => void;
}

type OptionSchemas<Options> = {
  readonly [Name in keyof Options]: {
    readonly type: 'boolean' | 'integer';
    readonly description: string;
    readonly minimum?: number;
    readonly default: Options[Name];
  };
};

interface RuleDefinition<Id extends string, Options> {
  readonly description: string;
  readonly preset: Preset;
  readonly messages: Readonly<Record<Id, string>>;
  readonly options?: OptionSchemas<Options>;
  readonly changes?: 'fixes' | 'suggestions';
  /** Keys are ESLint selectors; the listeners get the compiler's nodes, on which `analysis/` works. */
  readonly create: (tools: RuleTools<NoInfer<Id>, Options>) => Record<string, (node: never) => void>;
}

export interface PresetRule {
  readonly preset: Preset;
  readonly module: Rule.RuleModule;
}

type Context = TSESLint.RuleContext<string, [object?]>;

export function defineRule<Id extends string, Options extends object = object>(
  rule: RuleDefinition<Id, Options>,
): PresetRule {
  const properties = (rule.options ?? {}) as Record<string, JSONSchema.JSONSchema4>;
  const defaults = Object.fromEntries(
    Object.entries(properties).map(([name, schema]) => [name, schema.default]),
  );
  const module: TSESLint.RuleModule<string, [object?], { requiresTypeChecking: true }> = {
    meta: {
      type: rule.preset === 'recommended' ? 'problem' : 'suggestion',
      docs: { description: rule.description, requiresTypeChecking: true },
      messages: rule.messages,
      schema: rule.options ? [{ type: 'object', properties, additionalProperties: false }] : [],
      ...(rule.changes && { hasSuggestions: true }),
      ...(rule.changes === 'fixes' && { fixable: 'code' }),
    },
    create(context) {
      const { program, esTreeNodeToTSNodeMap: nodes }: Partial<ParserServices> =
        context.sourceCode.parserServices ?? {};
      if (!program || !nodes) return withoutTypes(context);
      const listeners = rule.create({
        program,
        checker: program.getTypeChecker(),
        options: { ...defaults, ...context.options[0] } as Options,
        report: (finding) => finding && report(context, finding),
      });
      return Object.fromEntries(
        Object.entries(listeners).map(([selector, listen]) => [
          selector,
          (node: TSESTree.Node) => listen(nodes.get(node) as never),
        ]),
      );
    },
  };
  // typescript-eslint and ESLint describe the same rule object with types that do not fit each other.
  return { preset: rule.preset, module: module as unknown as Rule.RuleModule };
}

let hasWarned = false;

/** A config file outside the project must not end the run, but a forgotten setting must not pass for a clean one. */
function withoutTypes({ filename }: Context): TSESLint.RuleListener {
  if (!hasWarned && /\.[cm]?tsx?$/.test(filename)) {
    hasWarned = true;
    process.emitWarning(
      `The immutable-arrays rules skip ${filename} and any other file without type information. ` +
        'To check them, set languageOptions.parserOptions.projectService.',
    );
  }
  return {};
}

function report(context: Context, { node, messageId, data = {}, change }: Finding<string>): void {
  const { sourceCode } = context;
  const loc = {
    start: sourceCode.getLocFromIndex(node.getStart()),
    end: sourceCode.getLocFromIndex(node.end),
  };
  if (!change) return context.report({ loc, messageId, data });
  const fix: TSESLint.ReportFixFunction = (fixer) =>
    change.edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));
  const dropsComment = sourceCode
    .getAllComments()
    .some(({ range }) => change.edits.some(({ start, end }) => start < range[1] && range[0] < end));
  if (change.safe && !dropsComment) context.report({ loc, messageId, data, fix });
  else context.report({ loc, messageId, data, suggest: [{ messageId: change.messageId, data, fix }] });
}

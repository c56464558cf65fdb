import type { JSONSchema, ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Rule } from 'eslint';
import ts from 'typescript';
import type { TextEdit } from '../../analysis/index.js';
import { FilePositions } from './file-positions.js';
import { hasImmutableArrays } from './program.js';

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
    readonly type: 'boolean' | 'integer' | 'array';
    readonly items?: { readonly type: 'string' };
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
  /** The rule has nothing to say in a program that does not import the package. */
  readonly needsImmutableArrays?: true;
  readonly changes?: 'fixes' | 'suggestions';
  /** Keys are ESLint selectors; the listeners get the compiler's nodes, on which `analysis/` works. */
  readonly create: (tools: RuleTools<NoInfer<Id>, Options>) => Record<string, (node: never) => void>;
}

export interface PresetRule {
  readonly preset: Preset;
  readonly module: Rule.RuleModule;
}

/** A rule's page as it is shipped. The source and the bundle both lie two folders below the package's root. */
export function pageOf(name: string): string {
  return new URL(`../../docs/rules/${name}.md`, import.meta.url).href;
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
      const services: Partial<ParserServices> = context.sourceCode.parserServices ?? {};
      const { program, esTreeNodeToTSNodeMap: compilerNodes, tsNodeToESTreeNodeMap: parserNodes } = services;
      if (!program || !compilerNodes || !parserNodes) return withoutTypes(context);
      checkParserCompiler(program);
      if (rule.needsImmutableArrays && !hasImmutableArrays(program)) return {};
      const checker = program.getTypeChecker();
      const options = { ...defaults, ...context.options[0] } as Options;
      let visited: { node: TSESTree.Node; positions: FilePositions } | undefined;
      const listeners = rule.create({
        program,
        checker,
        options,
        report: (finding) => finding && visited && report(context, visited, finding),
      });
      const listenerFor = (listen: (node: never) => void) => (node: TSESTree.Node) => {
        // The Svelte parser makes some nodes itself, and the compiler has none for them.
        const compilerNode = compilerNodes.get(node) as ts.Node | undefined;
        if (!compilerNode) return;
        const positions =
          visited?.positions ??
          new FilePositions(context.sourceCode, parserNodes, compilerNode.getSourceFile());
        visited = { node, positions };
        listen(compilerNode as never);
      };
      return Object.fromEntries(
        Object.entries(listeners).map(([selector, listen]) => [selector, listenerFor(listen)]),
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

/** Kinds of syntax are renumbered between versions, so another compiler's program would be misread without an error. */
function checkParserCompiler(program: ts.Program): void {
  const file = program.getSourceFiles().at(0);
  if (!file || ts.isSourceFile(file)) return;
  throw new Error(
    `The immutable-arrays rules have loaded TypeScript ${ts.version}, but the parser runs on another version. ` +
      'Run ESLint from the folder in which the parser is installed.',
  );
}

interface Visit {
  /** The parser's node whose listener made the finding. */
  readonly node: TSESTree.Node;
  readonly positions: FilePositions;
}

function report(
  context: Context,
  visit: Visit,
  { node, messageId, data = {}, change }: Finding<string>,
): void {
  const { positions } = visit;
  const range = positions.rangeOf(node);
  const problem = { loc: range ? positions.locationOf(range) : visit.node.loc, messageId, data };
  const edits = change && editsInFile(positions, change.edits);
  if (!change || !edits) return context.report(problem);
  const fix: TSESLint.ReportFixFunction = () => edits;
  const dropsComment = context.sourceCode
    .getAllComments()
    .some(({ range: [start, end] }) => edits.some((edit) => edit.range[0] < end && start < edit.range[1]));
  if (change.safe && !dropsComment) context.report({ ...problem, fix });
  else context.report({ ...problem, suggest: [{ messageId: change.messageId, data, fix }] });
}

/** Undefined if any of the edits is in text that the parser made up: half a change would break the code. */
function editsInFile(positions: FilePositions, edits: readonly TextEdit[]): TSESLint.RuleFix[] | undefined {
  const fixes = edits.flatMap(({ start, end, text }) => {
    const range = positions.translate(start, end);
    return range ? [{ range, text }] : [];
  });
  return fixes.length === edits.length ? fixes : undefined;
}

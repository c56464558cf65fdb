import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../root.js';
import { removeStale, writeOutput } from './output.js';

const ENTRIES = [
  {
    source: 'codemods/index.ts',
    output: 'codemods/index.d.cts',
    text: (from: string) => `export * from '${from}';\n`,
  },
  {
    source: 'codemods/jscodeshift/transform-type.ts',
    output: 'codemods/transform.d.cts',
    text: (from: string) =>
      `import type { Transform } from '${from}';\ndeclare const transform: Transform;\nexport = transform;\n`,
  },
  {
    source: 'eslint-plugin/index.ts',
    output: 'eslint-plugin/index.d.cts',
    text: (from: string) => `import plugin from '${from}';\nexport = plugin;\n`,
  },
];

/** Emits only the declarations that the entry points lead to. */
export function writeDeclarations(): void {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), (name) => ts.sys.readFile(name)) as {
    config: { compilerOptions: object };
  };
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const sources = new Set(ENTRIES.map(({ source }) => source));
  const program = ts.createProgram(
    [...sources].map((source) => path.join(ROOT, source)),
    { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true },
  );

  const outputOf = (source: string): string => `types/${source.replace(/\.ts$/, '.d.cts')}`;
  const failed: string[] = [];
  for (const source of sources) {
    const text = declarationOf(program, source);
    if (text === undefined) {
      failed.push(source);
      continue;
    }
    const asCommonJs = text.replace(/(['"])(\.\.?\/[^'"]*)\.js\1/g, (_, quote: string, stem: string) => {
      sources.add(path.posix.join(source, '..', `${stem}.ts`));
      return `${quote}${stem}.cjs${quote}`;
    });
    writeOutput(outputOf(source), asCommonJs);
  }
  for (const { source, output, text } of ENTRIES)
    writeOutput(output, text(`../types/${source.replace(/\.ts$/, '.cjs')}`));
  if (failed.length > 0) throw new Error(`No declarations could be made for ${failed.join(', ')}.`);
  removeStale('types', [...sources].map(outputOf));
}

function declarationOf(program: ts.Program, source: string): string | undefined {
  const file = program.getSourceFile(path.join(ROOT, source));
  let declaration: string | undefined;
  if (file) program.emit(file, (_, text) => (declaration = text));
  return declaration;
}

import { build } from 'esbuild';
import { join } from 'node:path';
import { bundleDeclarations } from './build-core/declarations.js';
import { root, writeIfChanged } from './build-core/files.js';
import { specialiseKinds } from './build-core/specialise.js';

/**
 * An application's minifier cannot shorten property names, so the build does. None of these may be the name of a
 * public member or of a built-in one that core uses.
 */
const INTERNAL_PROPERTIES = `
  allocate borrow bytesOf capacity coerce convert copy cut decode element filler findFirsts fits gather holds
  identity isEncoded isExact isOwn isScratch kind layout layoutOf lengthOf load loadBoxed methods plainLimit read release
  result scan space start startOf store storeOf storeView storeViewLimit tag type Typed visit waiting write
`;

async function bundle(entry: string, format: 'esm' | 'cjs'): Promise<{ code: string; exports: string[] }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format,
    platform: 'neutral',
    target: 'es2022',
    mangleProps: new RegExp(`^(${INTERNAL_PROPERTIES.trim().replaceAll(/\s+/g, '|')})$`),
    metafile: true,
    write: false,
  });
  // esbuild turns every top-level const into a var, which V8 must load and check again at each use.
  const code = outputFiles[0].text.replaceAll(/^var (?=\w+ = |\{)/gm, 'const ');
  // The code ships twice and is deeply nested, so tabs keep the install within its budget.
  const indented = code.replaceAll(/^( {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2));
  return { code: indented, exports: Object.values(metafile.outputs)[0].exports };
}

specialiseKinds();
const [classes, freezing, cjs] = await Promise.all([
  bundle('core/classes.ts', 'esm'),
  bundle('core/freeze-array.ts', 'esm'),
  bundle('core/index.ts', 'cjs'),
]);
const outputs = {
  // Setting up the classes is a side effect, which a bundler can drop only with the whole file.
  'classes.mjs': classes.code,
  'index.mjs': `export * from './classes.mjs';\n\n${freezing.code}`,
  'index.cjs': cjs.code,
  // Node gets one copy of the classes, and TypeScript one of the types, however they are loaded.
  'node.mjs': `import core from './index.cjs';\n\nexport const { ${[...classes.exports, ...freezing.exports].join(', ')} } = core;\n`,
  'index.d.cts': bundleDeclarations(),
  'index.d.mts': "export * from './index.cjs';\n",
};
for (const [name, text] of Object.entries(outputs)) writeIfChanged(join(root, 'dist/core', name), text);

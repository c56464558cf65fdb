import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

function bundle(names) {
  const contents = `import { ${names} } from 'immutable-array-kit'; console.log(${names});`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
}

test('a bundle of ImmutableArray is at most 12 kB, minified and gzipped', () => {
  expect(gzipSync(bundle('ImmutableArray')).length).toBeLessThanOrEqual(12_000);
});

test.each(['Char', 'Int8', 'Int16', 'Uint16', 'Uint32', 'Float32'])(
  '%s is bundled only when imported',
  (name) => {
    expect(bundle('ImmutableArray')).not.toContain(`"${name}"`);
    expect(bundle(`ImmutableArray, Immutable${name}Array`)).toContain(`"${name}"`);
  },
);

test('a bundle of freezeArray is under 300 bytes', () => {
  expect(bundle('freezeArray').length).toBeLessThan(300);
});

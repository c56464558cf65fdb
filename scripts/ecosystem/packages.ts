/** A package that publishes its TypeScript sources, and what it takes to check them outside its repository. */
export interface Subject {
  readonly name: string;
  readonly version: string;
  /** The analysis was adjusted with this package in view, so its result flatters. */
  readonly isTuned?: true;
  /** The folders to keep. Default: `src`. */
  readonly folders?: readonly string[];
  /** Default: true. */
  readonly strict?: boolean;
  /** For a package whose tests import it by its name. */
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  /** What it needs besides the dependencies that it lists. */
  readonly dependencies?: Readonly<Record<string, string>>;
  /** Stand-ins for files that it does not publish. */
  readonly files?: Readonly<Record<string, string>>;
  /** Globs of its tests, and of those among them that must not run. */
  readonly tests?: readonly string[];
  readonly exclude?: readonly string[];
  /** Only tests whose name matches this pattern run. */
  readonly testNames?: string;
  /** A module whose default export does a typical piece of work. It must not touch a field's array itself. */
  readonly job?: string;
}

const TESTS_IN_SRC = ['src/**/*.{test,spec}.ts'];

export const PACKAGES: readonly Subject[] = [
  {
    name: 'prosemirror-model',
    version: '1.25.13',
    job: `import { Schema } from './src/index.ts';
      const nodes = { doc: { content: 'paragraph+' }, paragraph: { content: 'text*' }, text: {} };
      const schema = new Schema({ nodes, marks: { strong: {} } });
      const words = [{ type: 'text', text: 'Plain and ' }, { type: 'text', text: 'bold', marks: [{ type: 'strong' }] }];
      const json = { type: 'doc', content: Array(200).fill({ type: 'paragraph', content: words }) };
      export default () => {
        const doc = schema.nodeFromJSON(json);
        doc.check();
        for (let at = 1; at < 3000; at += 100) doc.resolve(at).marks();
        return doc.cut(20, 2000).toJSON();
      };`,
  },
  { name: 'prosemirror-state', version: '1.4.4' },
  { name: 'prosemirror-transform', version: '1.13.0' },
  {
    name: 'prosemirror-changeset',
    version: '2.4.7',
    isTuned: true,
    folders: ['src', 'test'],
    paths: { 'prosemirror-changeset': ['./src/changeset.ts'] },
    dependencies: { 'prosemirror-model': '1.25.13', 'prosemirror-test-builder': '1.1.1', ist: '1.1.7' },
    tests: ['test/test-*.ts'],
    // That test measures time, and fails on a busy machine.
    testNames: '^(?!.*beyond what it can handle)',
    job: `import { doc, p } from 'prosemirror-test-builder';
      import { Transform } from 'prosemirror-transform';
      import { ChangeSet } from './src/changeset.ts';
      const start = doc(p('A line of text to be edited. '.repeat(40)));
      const edits = new Transform(start);
      for (let at = 1000; at > 10; at -= 25) edits.replaceWith(at, at + 4, start.type.schema.text('new words'));
      export default () => ChangeSet.create(start).addSteps(edits.doc, edits.mapping.maps, 'author');`,
  },
  {
    name: '@lezer/markdown',
    version: '1.8.3',
    isTuned: true,
    folders: ['src', 'test'],
    dependencies: { '@lezer/html': '1.3.14', ist: '1.1.7' },
    files: { 'dist/index.ts': `export * from '../src/index';`, 'index.ts': `export * from './src/index';` },
    tests: ['test/test-*.ts'],
    job: `import { GFM, parser } from './src/index.ts';
      const lines = ['## Notes', '', '> A **bold** claim, with [a source](/source).', '', '1. \`first\`', '2. ~~second~~', ''];
      const [markdown, text] = [parser.configure(GFM), lines.join('\\n').repeat(100)];
      export default () => markdown.parse(text);`,
  },
  {
    name: 'css-what',
    version: '7.0.0',
    tests: TESTS_IN_SRC,
    job: `import { parse, stringify } from './src/index.ts';
      const selectors = 'nav > ul li.open:not(.hidden, [aria-busy="true"]) a[href^="https"]::after, '.repeat(50) + 'p';
      export default () => stringify(parse(selectors));`,
  },
  { name: 'tsconfig-paths', version: '4.2.0', tests: TESTS_IN_SRC },
  {
    name: 'chevrotain-allstar',
    version: '0.3.1',
    dependencies: { chevrotain: '11.0.3' },
    tests: TESTS_IN_SRC,
  },
  {
    name: '@apideck/better-ajv-errors',
    version: '0.3.6',
    dependencies: { ajv: '8.17.1' },
    tests: TESTS_IN_SRC,
  },
  { name: '@tanstack/query-core', version: '5.108.9' },
  {
    name: '@maplibre/geojson-vt',
    version: '7.0.1',
    strict: false,
    dependencies: { '@types/geojson': '7946.0.16' },
    tests: TESTS_IN_SRC,
    job: `import { GeoJSONVT } from './src/index.ts';
      const wave = (row) => Array.from({ length: 200 }, (_, step) => [step - 100, row + Math.sin(step)]);
      const line = (row) => ({ type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates: wave(row) } });
      const lines = { type: 'FeatureCollection', features: Array.from({ length: 40 }, (_, row) => line(row)) };
      export default () => new GeoJSONVT(lines, {}).getTile(3, 4, 3);`,
  },
  {
    name: '@maplibre/maplibre-gl-style-spec',
    version: '27.4.0',
    isTuned: true,
    strict: false,
    dependencies: { '@types/geojson': '7946.0.16' },
    tests: TESTS_IN_SRC,
    job: `import { createPropertyExpression } from './src/index.ts';
      const byKind = ['match', ['get', 'kind'], 'road', ['*', 2, ['get', 'lanes']], 'path', 1, ['min', 3, ['get', 'rank']]];
      const width = ['step', ['zoom'], 1, 8, byKind, 14, ['case', ['has', 'bridge'], 9, byKind]];
      const spec = { type: 'number', 'property-type': 'data-driven', expression: { interpolated: true, parameters: ['zoom', 'feature'] } };
      export default () => {
        if (createPropertyExpression(width, 'width', spec).result !== 'success') throw new Error('Not parsed');
      };`,
  },
  { name: 'image-js', version: '1.7.0', isTuned: true },
  // Command-line applications.
  { name: '@manypkg/cli', version: '0.25.1', tests: ['src/checks/__tests__/*.test.ts'] },
  { name: 'json-schema-to-typescript', version: '16.0.0' },
  { name: 'openapi-typescript', version: '7.13.0' },
];

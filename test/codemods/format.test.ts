import { check } from 'prettier';
import { expect, test } from 'vitest';
import { migrate } from '../../codemods/index.js';
import { linkPackage } from '../../scripts/demo/install.js';
import { cli, project, read } from './projects.js';

const OPTIONS = { singleQuote: true, printWidth: 70 };
const MENU = `export interface Menu {
  readonly dishes: readonly string[];
}
export const menu: Menu = { dishes: ['leek soup', 'fish pie'] };
`;

function withPrettier(files) {
  const cwd = project({ '.prettierrc': OPTIONS, 'src/menu.ts': MENU, ...files });
  linkPackage(cwd, 'prettier');
  return cwd;
}

const isAccepted = (cwd) => check(read(cwd, 'src/menu.ts'), { ...OPTIONS, parser: 'typescript' });

test.each([
  ['.prettierrc', {}],
  ['.editorconfig', { '.prettierrc': { singleQuote: true }, '.editorconfig': '[*]\nmax_line_length = 70' }],
])('a file that Prettier accepted still is, under %s, and the diff shows it so', async (_, files) => {
  const cwd = withPrettier(files);
  const report = await migrate({ cwd });
  expect(await isAccepted(cwd)).toBe(true);
  expect(report.files[0].diff).toContain('+export const menu: Menu = {\n');
});

test.each([
  ['it was not formatted before', { 'src/menu.ts': `${MENU}let  spaced;\n` }, {}],
  ['Prettier ignores it', { '.prettierignore': 'src' }, {}],
  [
    'the project does not use Prettier',
    { '.prettierrc': undefined, 'src/menu.ts': MENU.replaceAll("'", '"') },
    {},
  ],
  ['format is false', {}, { format: false }],
])('a file is not formatted if %s', async (_, files, options) => {
  const cwd = withPrettier(files);
  await migrate({ cwd, ...options });
  expect(read(cwd, 'src/menu.ts')).toContain('menu: Menu = { dishes: ImmutableArray.of(');
});

test('--no-format turns it off', async () => {
  const cwd = withPrettier({});
  expect(cli(cwd, 'migrate', '--no-format').stdout).toContain('1 file changed');
  expect(await isAccepted(cwd)).toBe(false);
});

test.each([
  [{ '.prettierrc': { plugins: ['no-such-plugin'] } }, /Not formatted: src\/menu\.ts\. Prettier failed/],
  [
    {
      'src/menu.ts': `${MENU}// @ts-expect-error\nexport const odd: Menu = { dishes: ['leek soup'], extra: 1 };\n`,
    },
    /Not formatted: src\/menu\.ts\. .*@ts-expect-error/,
  ],
])('where formatting goes wrong, the migration is written without it: %#', async (files, warning) => {
  const cwd = withPrettier(files);
  expect((await migrate({ cwd })).warnings[0]).toMatch(warning);
  expect(read(cwd, 'src/menu.ts')).toContain('menu: Menu = { dishes: ImmutableArray.of(');
});

// In an editor, each keystroke makes a new program. These tests count the passes over the whole of it.
import ts from 'typescript';
import { expect, it } from 'vitest';
import { Forecasts } from '../../eslint-plugin/fields/forecasts.js';

const ORDER = 'export interface Order {\n  items: readonly string[];\n}\n';
const PASS_DURATION = 1000;

/** An editor on a project of this many characters, in which a pass takes a second and finds `Order.items` ready. */
function openEditor(size: number) {
  const texts = { '/order.ts': ORDER, '/other.ts': `// ${'x'.repeat(size)}` };
  const editor = { passes: 0, clock: 0, texts, lint };
  const forecasts = new Forecasts(
    () => {
      editor.passes++;
      editor.clock += PASS_DURATION;
      const line = texts['/order.ts'].split('\n').findIndex((text) => text.includes('items')) + 1;
      return [{ fileName: '/order.ts', name: 'Order.items', line, type: 'ImmutableArray', joinedWith: [] }];
    },
    () => editor.clock,
  );

  /** Whether `Order.items` is reported, after the file has been given this text. */
  function lint(name: string, text = texts[name]) {
    texts[name] = text;
    const host = ts.createCompilerHost({});
    host.getSourceFile = (file, version) => ts.createSourceFile(file, texts[file], version, true);
    const program = ts.createProgram(Object.keys(texts), { noLib: true, types: [] }, host);
    forecasts.noteLinting(program, program.getSourceFile(name));
    const [field] = program.getSourceFile('/order.ts').statements.find(ts.isInterfaceDeclaration).members;
    return forecasts.of(program, field) !== undefined;
  }

  lint('/order.ts');
  return editor;
}

it('makes no pass for an edit, and finds the field again after it has moved', () => {
  const editor = openEditor(50_000);
  editor.clock += 1e9;
  expect(editor.lint('/order.ts', `\n\n${ORDER}`)).toBe(true);
  expect(editor.lint('/order.ts')).toBe(true);
  expect(editor.lint('/other.ts', `${editor.texts['/other.ts']}y`)).toBe(true);
  expect(editor.passes).toBe(1);
});

it('drops the report at once when the field is retyped or written to', () => {
  const editor = openEditor(50_000);
  expect(editor.lint('/order.ts', ORDER.replace('string', 'number'))).toBe(false);
  expect(editor.lint('/order.ts', `${ORDER}(order.items as string[]).pop();`)).toBe(false);
  expect(editor.lint('/order.ts', ORDER)).toBe(true);
  expect(editor.passes).toBe(1);
});

it('catches up when another file is opened, but not in quick succession', () => {
  const editor = openEditor(50_000);
  editor.lint('/order.ts', `\n${ORDER}`);
  editor.lint('/other.ts');
  expect(editor.passes).toBe(1);
  editor.clock += 60 * PASS_DURATION;
  editor.lint('/order.ts');
  editor.clock += 60 * PASS_DURATION;
  editor.lint('/other.ts');
  expect(editor.passes).toBe(2);
});

it('starts again when a file has changed unseen', () => {
  const editor = openEditor(50_000);
  editor.texts['/other.ts'] += 'y';
  editor.lint('/order.ts');
  expect(editor.passes).toBe(2);
});

it('is always up to date in a small project', () => {
  const editor = openEditor(100);
  editor.lint('/order.ts', `\n${ORDER}`);
  expect(editor.passes).toBe(2);
});

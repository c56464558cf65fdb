import ts from 'typescript';
import { expect, test } from 'vitest';
import { Editor } from '../../codemods/engine/text/editor.js';
import { applySplices } from '../../codemods/engine/text/splices.js';

/** Edits `show(items[0]);` */
function edited(edit) {
  const file = ts.createSourceFile('main.ts', 'show(items[0]);', ts.ScriptTarget.Latest, true);
  const [statement] = file.statements;
  const [read] = statement.expression.arguments;
  const editor = new Editor();
  edit(editor, { statement, read, list: read.expression });
  return applySplices(file.text, editor.splices.get(file)).text;
}

test.each([
  ['inside a replaced node', (editor, { list }) => editor.wrap(list, 'from(', ')', [])],
  [
    'across its end',
    (editor, { statement, read }) => editor.replace(statement, read.end - 1, read.end + 1, '', []),
  ],
  ['of the same node', (editor, { read }) => editor.replaceNode(read, 'last', [])],
])('an edit %s is an error', (_, second) => {
  const both = (editor, nodes) => {
    editor.replaceNode(nodes.read, 'first', []);
    second(editor, nodes);
  };
  expect(() => edited(both)).toThrow('Two edits overlap at main.ts:1.');
});

test('an edit moves with its node', () => {
  const text = edited((editor, { statement, read, list }) => {
    editor.wrap(list, 'from(', ')', []);
    editor.declareBefore(statement, ['const first = ', read], []);
    editor.replaceNode(read, 'first', []);
  });
  expect(text).toBe('const first = from(items)[0];\nshow(first);');
});

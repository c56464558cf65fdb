import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { CHECKOUT, configWith, createProject } from './project.js';

const SERVER = join(CHECKOUT, 'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server');

/** Plays the editor to the server behind VS Code's ESLint extension, over stdio. */
async function openEditor(files: Record<string, string>) {
  const root = createProject({ 'eslint.config.js': configWith('migrated'), ...files });
  // An editor is no CI, where typescript-eslint would assume that files never change.
  const server = spawn(process.execPath, [SERVER, '--stdio'], { cwd: root, env: { ...process.env, CI: '' } });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(async () => {
    connection.dispose();
    if (server.kill()) await once(server, 'exit');
  });
  const uriOf = (name: string) => pathToFileURL(join(root, name)).href;
  const workspaceFolder = { uri: pathToFileURL(root).href, name: 'app' };
  const settings = {
    validate: 'on',
    run: 'onType',
    nodePath: null,
    workspaceFolder,
    experimental: {},
    problems: {},
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
  };
  connection.onRequest((method, params: any) =>
    method === 'workspace/configuration' ? params.items.map(() => settings) : null,
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification('initialized', {});
  for (const [name, text] of Object.entries(files)) {
    const textDocument = { uri: uriOf(name), languageId: 'typescript', version: 1, text };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  let version = 1;
  const diagnostics = async (name: string) => {
    const report: any = await connection.sendRequest('textDocument/diagnostic', {
      textDocument: { uri: uriOf(name) },
    });
    return report.items;
  };
  const change = (name: string, contentChanges: object[]) =>
    connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uriOf(name), version: ++version },
      contentChanges,
    });
  return {
    diagnostics,
    rulesIn: async (name: string) => (await diagnostics(name)).map(({ code }) => code.split('/')[1]).sort(),
    /** The change stays unsaved. As in an editor, the changed file is linted at once. */
    async type(name: string, text: string) {
      await change(name, [{ text }]);
      await diagnostics(name);
    },
    async quickFix(name: string, diagnostic, title: RegExp) {
      const textDocument = { uri: uriOf(name) };
      const context = { diagnostics: [diagnostic] };
      const actions: any[] = await connection.sendRequest('textDocument/codeAction', {
        textDocument,
        range: diagnostic.range,
        context,
      });
      const applied = new Promise<any>((resolve) =>
        connection.onRequest('workspace/applyEdit', ({ edit }) => (resolve(edit), { applied: true })),
      );
      await connection.sendRequest(
        'workspace/executeCommand',
        actions.find((action) => title.test(action.title)).command,
      );
      const [{ edits }] = (await applied).documentChanges;
      await change(
        name,
        edits.map(({ range, newText }) => ({ range, text: newText })),
      );
      return edits.map(({ newText }) => newText);
    },
  };
}

it('shows a warning with its quick fix, and drops it once that is applied', async () => {
  const editor = await openEditor({
    'src/main.ts': `import { ImmutableArray } from 'immutable-array-kit';
export const copy = (names: ImmutableArray<string>) => ImmutableArray.from(names.toArray());
export const sorted = (names: readonly string[]) => (names as string[]).sort();
`,
  });
  const [warning, error] = await editor.diagnostics('src/main.ts');
  expect(warning).toMatchObject({
    code: 'immutable-arrays/no-redundant-conversion',
    severity: 2,
    range: { start: { line: 1 } },
  });
  expect(error).toMatchObject({
    code: 'immutable-arrays/no-mutation-by-cast',
    severity: 1,
    range: { start: { line: 2 } },
  });

  expect(await editor.quickFix('src/main.ts', warning, /^Fix this/)).toEqual(['names']);
  const [remaining, ...others] = await editor.diagnostics('src/main.ts');
  expect([remaining.code, others]).toEqual([error.code, []]);
  expect(await editor.quickFix('src/main.ts', remaining, /toSorted/)).toEqual(['names.toSorted']);
  expect(await editor.diagnostics('src/main.ts')).toEqual([]);
});

it('follows edits to another file', async () => {
  const helpers = (visit: string, count: string) => `import type { Tally } from './main.js';
export function visit(names: string[]) { ${visit} }
export function count(tally: Tally) { ${count} }
`;
  const original = helpers('names.pop();', 'return tally.counts.length;');
  const editor = await openEditor({
    'src/helpers.ts': original,
    'src/main.ts': `import { visit } from './helpers.js';
export interface Tally { counts: number[] }
export const run = (names: readonly string[]) => visit(names as string[]);
`,
  });
  const all = ['no-mutation-by-cast', 'prefer-immutable-field', 'prefer-primitive-array'];
  expect(await editor.rulesIn('src/main.ts')).toEqual(all);
  await editor.type('src/helpers.ts', helpers('return names.length;', 'tally.counts.push(1);'));
  expect(await editor.rulesIn('src/main.ts')).toEqual([]);
  await editor.type('src/helpers.ts', original);
  expect(await editor.rulesIn('src/main.ts')).toEqual(all);
});

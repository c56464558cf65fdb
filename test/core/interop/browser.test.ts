import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/processes.js';
import { LONG } from '../support/sizes.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);

const APP = `
  import { ImmutableArray, ImmutableFloat64Array } from 'immutable-array-kit';
  import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';

  const failure = (action) => { try { action(); } catch (error) { return error.name; } };
  const halves = ImmutableFloat64Array.generate(${LONG}, (index) => index / 2);
  const lines = ImmutableArray.of(
    halves.filter((half) => half < 2).sortedDescending().toString(),
    halves.map((half) => half > 0).asReadonlyArray()[1] + ' ' + halves[3],
    halves.values().drop(2).next().value,
    failure(() => Array.prototype.push.call(halves, 1)),
    failure(() => structuredClone(halves)),
    failure(() => new Function('')),
  );
  createRoot(document.querySelector('ul')).render(lines.map((line, key) => createElement('li', { key }, line)));
`;

async function serve(script: string): Promise<string> {
  const server = createServer((request, response) => {
    const isScript = request.url === '/app.js';
    response.setHeader('Content-Security-Policy', "default-src 'none'; script-src 'self'");
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? script : '<!doctype html><ul></ul><script type="module" src="/app.js"></script>');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

test('a minified bundle runs in Chromium under a policy that forbids eval', async ({ skip }) => {
  skip(executablePath === undefined, 'needs chromium or google-chrome on the PATH');
  const bundle = await build({
    stdin: { contents: APP, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const url = await serve(bundle.outputFiles[0].text);
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const crashed = new Promise((_, reject) => page.on('pageerror', reject));
  await Promise.race([crashed, page.goto(url).then(() => page.waitForSelector('li'))]);

  expect(await page.locator('li').allTextContents()).toEqual([
    '[1.5, 1, 0.5, 0]',
    'true 1.5',
    '1',
    'TypeError',
    'DataCloneError',
    // Shows that the policy is in force.
    'EvalError',
  ]);
});

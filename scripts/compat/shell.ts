import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../root.js';

/** Runs a command line and returns all that it printed. Any other exit status is an error. */
export type Shell = (command: string, expectedStatus?: number) => string;

// Through these, `npm run` and the test runner would lend the checkout's packages to another project.
const LEADS_TO_THE_CHECKOUT = /^(npm_(package_|lifecycle_|config_local_prefix)|NODE_PATH$|NODE_ENV$)/;

// npm does not try again when a connection drops in the middle of a download.
const DROPPED_CONNECTION = /npm error code (ECONNRESET|ETIMEDOUT|EAI_AGAIN|EIDLETIMEOUT|E50[234])\b/;
const MAX_ATTEMPTS = 4;

/** A user's shell in `cwd`, with the folders of `tools` first on its PATH. */
export function shellIn(cwd: string, tools: readonly string[] = []): Shell {
  const inherited = Object.entries(process.env).filter(([name]) => !LEADS_TO_THE_CHECKOUT.test(name));
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((name) => !name.startsWith(ROOT));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [...tools, ...folders].join(path.delimiter),
    NO_COLOR: '1',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_loglevel: 'warn',
    npm_config_prefer_offline: 'true',
    // npx must run what is installed, and never fetch a package of that name.
    npm_config_yes: 'false',
  };
  return (command, expectedStatus = 0) => {
    for (let attempt = 1; ; attempt++) {
      const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
      if (status === expectedStatus) return stdout + stderr;
      if (attempt === MAX_ATTEMPTS || !DROPPED_CONNECTION.test(stderr))
        throw new Error(`\`${command}\` exited with ${status} in ${cwd}\n${stdout}${stderr}`);
    }
  };
}

/** Packs what is in dist/ now, and returns the tarball's path. */
export function pack(folder: string): string {
  const output = shellIn(ROOT)(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`);
  return path.join(folder, /\S+\.tgz/.exec(output)![0]);
}

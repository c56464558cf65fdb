/** A kind of project that the package must work in. */
export interface Setup {
  readonly name: string;
  readonly node: 20 | 24;
  readonly install: 'npm install' | 'pnpm add' | 'yarn add';
  /** Yarn 4 runs with its default, Plug'n'Play, where there is no node_modules. */
  readonly yarn?: 1 | 4;
  /** The `type` of its package.json. */
  readonly type: 'module' | 'commonjs';
  readonly compilerOptions: object;
  /** The packages that give it a compiler. */
  readonly compilers: string;
  /** How the version of its `tsc` begins, also after our tools are installed. */
  readonly tsc: '5.0' | '5.4' | '6.0' | '7';
  /** Absent where typescript-eslint cannot be installed. */
  readonly eslint?: '8.57' | '9' | '10';
  /** ESLint is configured by an .eslintrc file. */
  readonly usesEslintrc?: true;
  /** The command must refuse to run at first, and name a package that lets it. */
  readonly lacksCompilerApi?: true;
}

const NODE_NEXT = { module: 'nodenext' };

const ESLINT_8: Setup = {
  name: 'eslint-8',
  node: 20,
  install: 'npm install',
  type: 'module',
  compilerOptions: NODE_NEXT,
  compilers: 'typescript@5.4',
  tsc: '5.4',
  eslint: '8.57',
};

export const SETUPS: readonly Setup[] = [
  {
    name: 'oldest',
    node: 20,
    install: 'npm install',
    type: 'commonjs',
    compilerOptions: { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true },
    compilers: 'typescript@5.4',
    tsc: '5.4',
    eslint: '9',
  },
  {
    name: 'newest',
    node: 24,
    install: 'npm install',
    type: 'module',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@6.0',
    tsc: '6.0',
    eslint: '10',
  },
  {
    name: 'pnpm-esm',
    node: 20,
    install: 'pnpm add',
    type: 'module',
    compilerOptions: { module: 'esnext', moduleResolution: 'bundler' },
    compilers: 'typescript@5.4',
    tsc: '5.4',
    eslint: '10',
  },
  {
    name: 'pnpm-commonjs',
    node: 24,
    install: 'pnpm add',
    type: 'commonjs',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@6.0',
    tsc: '6.0',
    eslint: '9',
  },
  {
    name: 'yarn-1',
    node: 20,
    install: 'yarn add',
    yarn: 1,
    type: 'commonjs',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@5.4',
    tsc: '5.4',
    eslint: '9',
  },
  {
    name: 'yarn-4',
    node: 24,
    install: 'yarn add',
    yarn: 4,
    type: 'module',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@6.0',
    tsc: '6.0',
    eslint: '10',
  },
  ESLINT_8,
  { ...ESLINT_8, name: 'eslintrc', usesEslintrc: true },
  {
    name: 'typescript-5.0',
    node: 20,
    install: 'npm install',
    type: 'module',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@5.0',
    tsc: '5.0',
    lacksCompilerApi: true,
  },
  {
    name: 'typescript-7',
    node: 24,
    install: 'npm install',
    type: 'module',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@7',
    tsc: '7',
    lacksCompilerApi: true,
  },
  {
    name: 'typescript-7-beside-6',
    node: 24,
    install: 'npm install',
    type: 'module',
    compilerOptions: NODE_NEXT,
    compilers: 'typescript@npm:@typescript/typescript6@6 @typescript/native@npm:typescript@7',
    tsc: '7',
    eslint: '10',
  },
];

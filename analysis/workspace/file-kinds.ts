import path from 'node:path';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const DECLARATION = /\.d(\.\w+)?\.[cm]?ts$/;
const TEMPLATE = /\.(vue|svelte|astro|html?|hbs|handlebars|mustache|ejs|njk|liquid|marko|gts|gjs|pug|jade)$/;
const TEST = /[.-](test|spec|stories|story|bench|cy|e2e)\.\w+$|\/__tests__\//;

/** JavaScript or TypeScript that runs. */
export const isScript = (fileName: string): boolean => SCRIPT.test(fileName) && !isDeclaration(fileName);

export const isDeclaration = (fileName: string): boolean => DECLARATION.test(fileName);

export const isTypeScriptSource = (fileName: string): boolean =>
  /\.[cm]?tsx?$/.test(fileName) && !isDeclaration(fileName);

export const isJavaScript = (fileName: string): boolean => /\.[cm]?jsx?$/.test(fileName);

/** A template is handed its data, so it can use an object without importing anything. */
export const isTemplate = (fileName: string): boolean => TEMPLATE.test(fileName);

export const isTest = (fileName: string): boolean => TEST.test(fileName);

export const isTsconfig = (fileName: string): boolean =>
  /^tsconfig([.-].+)?\.json$/.test(path.basename(fileName));

/** `src/order` of `src/order.ts`, `src/order.js` and `src/order.d.ts`. */
export const stemOf = (fileName: string): string => fileName.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

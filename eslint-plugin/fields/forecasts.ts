// What `migrate` would do to each field. Finding out takes a pass over the whole program, which is too slow to repeat
// at every keystroke, so the answers outlive the program that they came from.
import ts from 'typescript';
import { append, cached, isAnnotatedField, qualifiedName, writeAt } from '../../analysis/index.js';
import { declaredName, outermost, walk } from '../../analysis/syntax/nodes.js';
import { type Forecast, forecastMigration } from '../../codemods/engine/forecast.js';
import { codeOf } from '../shared/program.js';

/** Up to this many characters of source, a pass is quick enough to repeat after each edit. */
const SMALL_PROJECT = 20_000;
/** Stale answers are renewed when another file is opened, but passes may take only this share of the time. */
const MAX_SHARE_OF_TIME = 0.05;

interface Pass {
  /** By `keyOf` the field. Plain data, so that the old program can be freed. */
  readonly forecasts: ReadonlyMap<string, Forecast>;
  /** When it is worth making another. */
  readonly renewableAt: number;
  /** The files that have been edited since. */
  readonly edited: Set<string>;
}

/** The forecasts of one tsconfig, across the programs that an editor makes of it. */
export class Forecasts {
  private pass: Pass | undefined;
  private texts: ReadonlyMap<string, string> = new Map();
  private lastFile: string | undefined;

  constructor(
    private readonly forecast = forecastMigration,
    private readonly now = (): number => performance.now(),
  ) {}

  /** To be called whenever a file is linted, so that an edit can be told from a change made elsewhere. */
  noteLinting(program: ts.Program, { fileName }: ts.SourceFile): void {
    const texts = textsOf(program);
    const changed = texts === this.texts ? [] : differences(this.texts, texts);
    const isEdit = changed.length === 1 && changed[0] === fileName;
    const { pass } = this;
    if (isEdit && sizeOf(texts) > SMALL_PROJECT) pass?.edited.add(fileName);
    else if (changed.length > 0) this.pass = undefined;
    else if (pass?.edited.size && fileName !== this.lastFile && this.now() >= pass.renewableAt)
      this.pass = undefined;
    this.texts = texts;
    this.lastFile = fileName;
  }

  /** Undefined if `migrate` would leave the field alone, or if the field is newer than the last pass. */
  of(program: ts.Program, field: ts.Node): Forecast | undefined {
    this.pass ??= this.makePass(program);
    const forecast = this.pass.forecasts.get(keyOf(field));
    const isWrittenIn = (fileName: string): boolean =>
      namesWrittenIn(program.getSourceFile(fileName)).has(declaredName(field) ?? '');
    // The commonest way for an edit to spoil a forecast shows in its syntax alone.
    return forecast && ![...this.pass.edited].some(isWrittenIn) ? forecast : undefined;
  }

  private makePass(program: ts.Program): Pass {
    const start = this.now();
    const byFile = new Map<string, Forecast[]>();
    for (const forecast of this.forecast(program)) append(byFile, forecast.fileName, forecast);
    const forecasts = new Map<string, Forecast>();
    for (const [fileName, inFile] of byFile) {
      const file = program.getSourceFile(fileName);
      const byPlace = new Map(inFile.map((each) => [`${each.name}:${each.line}`, each]));
      for (const field of file ? fieldsIn(file) : []) {
        const { line } = field.getSourceFile().getLineAndCharacterOfPosition(field.name.getStart());
        const forecast = byPlace.get(`${qualifiedName(field)}:${line + 1}`);
        if (forecast) forecasts.set(keyOf(field), forecast);
      }
    }
    return { forecasts, renewableAt: start + (this.now() - start) / MAX_SHARE_OF_TIME, edited: new Set() };
  }
}

const byTsconfig = new Map<string, Forecasts>();
const byProgram = new WeakMap<ts.Program, Forecasts>();

export function forecastsFor(program: ts.Program): Forecasts {
  const tsconfig = program.getCompilerOptions().configFilePath;
  const create = (): Forecasts => new Forecasts();
  return typeof tsconfig === 'string'
    ? cached(byTsconfig, tsconfig, create)
    : cached(byProgram, program, create);
}

/** The command that migrates a field, with those that have to change together with it. */
export function commandFor({ name, joinedWith }: Forecast): string {
  const quoted = (each: string): string => (/^[\w.]+$/.test(each) ? each : `'${each}'`);
  const flags = [...new Set([name, ...joinedWith])].map((each) => `--only ${quoted(each)}`);
  return `npx immutable-array-kit migrate ${flags.join(' ')}`;
}

const programTexts = new WeakMap<ts.Program, ReadonlyMap<string, string>>();

function textsOf(program: ts.Program): ReadonlyMap<string, string> {
  const files = codeOf(program).files();
  return cached(programTexts, program, () => new Map(files.map(({ fileName, text }) => [fileName, text])));
}

function differences(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (name) => before.get(name) !== after.get(name),
  );
}

function sizeOf(texts: ReadonlyMap<string, string>): number {
  return [...texts.values()].reduce((sum, { length }) => sum + length, 0);
}

type Field = ts.Node & { readonly name: ts.Node; readonly type: ts.TypeNode };

function fieldsIn(file: ts.SourceFile): Field[] {
  const fields: Field[] = [];
  walk(file, (node) => void (isAnnotatedField(node) && fields.push(node)));
  return fields;
}

const fileKeys = new WeakMap<ts.SourceFile, Map<ts.Node, string>>();

/** Names a field so that it is found again after lines have moved, but not after its type has changed. */
function keyOf(field: ts.Node): string {
  const keys = cached(fileKeys, field.getSourceFile(), (file) => {
    const counts = new Map<string, number>();
    return new Map<ts.Node, string>(
      fieldsIn(file).map((each) => {
        // The members of a union may have fields of one name.
        const name = `${file.fileName} ${qualifiedName(each)}: ${each.type.getText()}`;
        const count = (counts.get(name) ?? 0) + 1;
        counts.set(name, count);
        return [each, `${name} ${count}`];
      }),
    );
  });
  return keys.get(field) ?? '';
}

const writtenNames = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

/** `items` for `order.items.push(item)`. */
function namesWrittenIn(file: ts.SourceFile | undefined): ReadonlySet<string> {
  if (!file) return new Set();
  return cached(writtenNames, file, () => {
    const names = new Set<string>();
    walk(file, (node) => {
      if (ts.isPropertyAccessExpression(node) && writeAt(outermost(node))) names.add(node.name.text);
    });
    return names;
  });
}

import {
  declareOwner,
  fieldOf,
  HARMLESS_TO_OWNERS,
  INSPECTIONS,
  type Owner,
  UNTYPED_ORIGINS,
} from './owners.js';
import { routed, type Value } from './routes.js';
import type { Files } from './run-program.js';
import { Script } from './script.js';
import { compare, type Elements, isMutable, read, write } from './uses.js';

export interface Generated {
  readonly files: Files;
  /** False if every field could be migrated safely. */
  readonly isHazardous: boolean;
}

const ELEMENTS: readonly Elements[] = [
  { type: 'number', samples: ['1', '20', '3', '0.5'] },
  { type: 'number', samples: ['4', '-0', 'NaN', '[1][2]'] },
  { type: 'string', samples: ['"a"', '"b"', '""'] },
  { type: 'boolean', samples: ['yes()', '!yes()'] },
  { type: 'Array<string>', samples: ['["a"]', '["b", "c"]'] },
];

const BASE = `export const yes = (): boolean => true;
export function fail(): never { throw new Error('unreachable'); }
export const parse = <T>(text: string): T => JSON.parse(text);
export const walk = (it: unknown): string =>
  Array.isArray(it) ? \`[\${it.map(walk)}]\` : it && typeof it === 'object' ? \`{\${Object.values(it).map(walk)}}\` : '.';
`;

const BLOCKS = [
  '{\nBODY\n}',
  'for (let turn = 0; turn < 2; turn++) {\nBODY\n}',
  '[..."ab"].forEach(() => {\nBODY\n});',
  'function $() {\nBODY\n}\n$();',
  'later.push(() => {\nBODY\n});',
];

/** Writes main.ts: objects are made, their arrays used and moved about, and at the end everything is printed. */
class Story {
  private readonly objects: { owner: Owner; variable: string }[] = [];
  private readonly sources: Value[] = [];

  constructor(
    private readonly script: Script,
    private readonly elements: Elements,
    private readonly mayHarm: boolean,
  ) {}

  tell(owners: readonly Owner[]): void {
    const { script } = this;
    for (const owner of [...owners, script.pick(owners)]) {
      const { code } = routed(script, { type: owner.name, code: this.newObject(owner) });
      this.objects.push({ owner, variable: script.declare(`const $: ${owner.name} = ${code};`, 'o') });
    }
    for (let left = script.pick([2, 3, 5]); left > 0; left--) {
      const body = script.capture(() => (this.harms(0.3) ? this.harm() : this.act()));
      script.declare(script.pick(BLOCKS).replace('BODY', () => body));
    }
    script.lines.push('for (const act of later) act();');
    for (const { owner, variable } of this.objects)
      script.lines.push(`console.log(JSON.stringify(${variable}), ${variable}.${owner.field}?.[0]);`);
    for (const { code } of this.sources) script.lines.push(`console.log(${code});`);
  }

  private harms(share: number): boolean {
    const harms = this.mayHarm && this.script.chance(share);
    this.script.isHazardous ||= harms;
    return harms;
  }

  private literal(): string {
    const length = this.script.pick([1, 2, 3]);
    return `[${Array.from({ length }, () => this.script.pick(this.elements.samples)).join(', ')}]`;
  }

  private newObject(owner: Owner): string {
    const { script, elements } = this;
    if (this.harms(0.1)) {
      const text = `'{"${owner.field}":[]}'`;
      return script.pick(UNTYPED_ORIGINS).replaceAll('TYPE', owner.name).replace('TEXT', text);
    }
    if (script.chance(0.5)) return owner.construct(this.valueFor(owner));
    const type = `${elements.type}[]`;
    const start = this.harms(0.1) ? `new Array<${elements.type}>(2)` : this.literal();
    const source = { type, code: script.declare(`const $: ${type} = ${start};`, 'source') };
    if (script.chance(0.5)) script.lines.push(`${source.code}.push(${script.pick(elements.samples)});`);
    if (script.chance(0.7)) this.sources.push(source);
    return owner.construct(routed(script, source).code);
  }

  private valueFor({ list, absent }: Owner): string {
    const { script } = this;
    if (absent && script.chance(0.2)) return absent;
    if (absent && script.chance(0.2)) {
      const result = script.pick([absent, this.literal()]);
      return `${script.helper(`const $ = (): ${list} | ${absent} => (console.log('called'), ${result});`)}()`;
    }
    if (this.objects.length === 0 || script.chance(0.3)) return script.pick([this.literal(), '[]']);
    const array = this.array();
    const fits = isMutable(array) || !isMutable({ code: '', type: list });
    const derived = [
      '[...XS]',
      `[...XS, ...${this.literal()}]`,
      'XS.slice(1)',
      'XS.map((x) => x)',
      '[...XS].reverse()',
      'XS.slice().sort()',
      `[...XS, ${script.pick(this.elements.samples)}]`,
      'Array.from(XS)',
      '(yes() ? XS.filter((x) => x) : [])',
      'XS.concat([])',
    ];
    return script.pick(fits && script.chance(0.5) ? ['XS'] : derived).replace('XS', () => array.code);
  }

  private object(): { owner: Owner; code: string } {
    const { owner, variable } = this.script.pick(this.objects);
    const value = { type: owner.name, code: variable };
    return { owner, code: this.script.chance(0.4) ? routed(this.script, value).code : variable };
  }

  private array(): Value {
    const { owner, code } = this.object();
    return routed(this.script, fieldOf(this.script, owner, code));
  }

  private anyArray(): Value {
    const { script, sources } = this;
    return sources.length > 0 && script.chance(0.4) ? routed(script, script.pick(sources)) : this.array();
  }

  private useObject(templates: readonly string[]): void {
    const { owner, code } = this.object();
    const template = this.script
      .pick(templates)
      .replaceAll('TYPE', owner.name)
      .replaceAll('FIELD', owner.field);
    this.script.lines.push(template.replaceAll('OWNER', () => code));
  }

  private act(): void {
    const { script } = this;
    if (script.chance(0.6)) return read(script, this.elements, this.array());
    if (script.chance(0.4)) return this.useObject(HARMLESS_TO_OWNERS);
    const { owner, code } = this.object();
    const value = this.valueFor(owner);
    script.lines.push(`${code}.${owner.field} ${owner.absent ? script.pick(['=', '??=']) : '='} ${value};`);
  }

  private harm(): void {
    const { script } = this;
    if (script.chance(0.5)) write(script, this.elements, this.anyArray());
    else if (script.chance(0.45)) compare(script, this.anyArray(), this.anyArray());
    else this.useObject(INSPECTIONS);
  }
}

export function generate(seed: number): Generated {
  const script = new Script(seed);
  const elements = script.pick(ELEMENTS);
  const names = ['Ant', 'Bee', 'Cat'].slice(0, script.pick([1, 2, 3]));
  const owners = names.map((name) => declareOwner(script, name, elements));
  new Story(script, elements, script.chance(0.6)).tell(owners);
  const imports = [
    `import { fail, parse, walk, yes } from './base.js';`,
    ...names.map((name) => `import { ${name}, listOf${name}, make${name} } from './${name}.js';`),
  ];
  const files = {
    'base.ts': BASE,
    ...Object.fromEntries(owners.map(({ name, module }) => [`${name}.ts`, module])),
    'util.ts': [...imports, ...script.helpers].join('\n'),
    'index.ts': `export * from './util.js';`,
    'main.ts': [...imports, ...script.imports, 'const later: (() => void)[] = [];', ...script.lines].join(
      '\n',
    ),
  };
  return { files, isHazardous: script.isHazardous };
}

/** One program as it is being written, with the seeded choices that shape it. */
export class Script {
  /** Exported by util.ts, and reached through index.ts or directly. */
  readonly helpers: string[] = [];
  readonly imports: string[] = [];
  /** The statements of main.ts. */
  lines: string[] = [];
  /** Whether anything was written for which a field may rightly be skipped. */
  isHazardous = false;
  private names = 0;

  constructor(private state: number) {}

  /** Mulberry32. */
  private random(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => [this.random(), item] as const);
    return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
  }

  name(stem: string): string {
    return stem + ++this.names;
  }

  /** Adds statements in which `$` stands for a new name, and returns the name. */
  declare(statements: string, stem = 'v'): string {
    const name = this.name(stem);
    this.lines.push(statements.replace(/\$(?!\{)/g, name));
    return name;
  }

  /** As `declare`, for a function or class that may live in another module. */
  helper(declaration: string): string {
    if (this.chance(0.3)) return this.declare(declaration, 'f');
    const name = this.name('f');
    this.helpers.push(`export ${declaration.replace(/\$(?!\{)/g, name)}`);
    const [source, local] = this.pick([
      ['util', name],
      ['index', name],
      ['index', `${name}Renamed`],
    ]);
    this.imports.push(`import { ${name}${local === name ? '' : ` as ${local}`} } from './${source}.js';`);
    return local;
  }

  /** The statements that `write` adds, taken out so that they can be put in a block. */
  capture(write: () => void): string {
    const outer = this.lines;
    this.lines = [];
    write();
    const inner = this.lines.join('\n').replace(/^/gm, '  ');
    this.lines = outer;
    return inner;
  }
}

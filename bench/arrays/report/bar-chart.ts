export interface BarChart {
  readonly title: string;
  /** Says how to read the scale. */
  readonly subtitle: string;
  readonly series: readonly string[];
  /** One value for each series; a missing one leaves a gap. */
  readonly groups: readonly { readonly label: string; readonly values: readonly (number | undefined)[] }[];
  /** Ratios lie on a logarithmic axis and grow from 1, to the left for a loss. */
  readonly scale: 'ratio' | 'linear';
  readonly format: (value: number) => string;
}

/** Okabe and Ito's colours, which stay distinct for colour-blind readers. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9'];
const WIDTH = 760;
const LEFT = 220;
const RIGHT = WIDTH - 56;
const TOP = 88;
const BAR = 12;
const GAP = 12;

const round = (value: number): number => Math.round(value * 10) / 10;

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${content}</text>`;
}

function rectangle(x: number, y: number, width: number, height: number, fill: string): string {
  return `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${height}" fill="${fill}"/>`;
}

function legend(series: readonly string[]): string[] {
  let x = 16;
  return series.flatMap((name, index) => {
    const entry = [rectangle(x, 58, 11, 11, COLOURS[index]), text(x + 16, 68, name)];
    x += 36 + name.length * 7;
    return entry;
  });
}

export function drawBarChart({ title, subtitle, series, groups, scale, format }: BarChart): string {
  const project = scale === 'ratio' ? Math.log : (value: number): number => value;
  const projected = groups.flatMap(({ values }) =>
    values.filter((value) => value !== undefined).map(project),
  );
  const low = Math.min(0, ...projected);
  const high = Math.max(0, ...projected);
  const xOf = (position: number): number => LEFT + ((position - low) / (high - low)) * (RIGHT - LEFT);
  const groupHeight = series.length * BAR + GAP;
  const height = TOP + groups.length * groupHeight + 4;

  const marks = groups.flatMap(({ label, values }, row) => {
    const top = TOP + row * groupHeight;
    const bars = values.flatMap((value, index) => {
      if (value === undefined) return [];
      const y = top + index * BAR;
      const [base, end] = [xOf(0), xOf(project(value))];
      const labelStyle = `font-size="10"${end < base ? ' text-anchor="end"' : ''}`;
      return [
        rectangle(Math.min(base, end), y, Math.abs(end - base), BAR - 1, COLOURS[index]),
        text(end + (end < base ? -4 : 4), y + BAR - 3, format(value), labelStyle),
      ];
    });
    const band = row % 2 === 0 ? [rectangle(8, top - GAP / 2, WIDTH - 16, groupHeight, '#f3f4f6')] : [];
    return [...band, text(16, top + (series.length * BAR) / 2 + 4, label), ...bars];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${title}</title>`,
    rectangle(0, 0, WIDTH, height, '#fff'),
    text(16, 26, title, 'font-size="15" font-weight="bold"'),
    text(16, 45, subtitle, 'fill="#59636e"'),
    ...legend(series),
    ...marks,
    rectangle(xOf(0) - 0.5, TOP - GAP / 2, 1, groups.length * groupHeight, '#1f2328'),
    '</svg>\n',
  ].join('\n');
}

import { Owners } from '../checks/owners.js';
import { ProgramLinks } from '../graph/program-links.js';
import { cached } from '../memo.js';
import type { Code } from '../program/code.js';
import type { References } from '../program/references.js';
import { candidatesIn } from './candidates.js';

export interface WholeProgram {
  readonly links: ProgramLinks;
  readonly owners: Owners;
}

const known = new WeakMap<Code, WholeProgram>();

/**
 * The phases that look at all of a program, in order: which members are aliases and who calls what, then which
 * owners leave typed code. They cover every array field, so that one pass serves whichever of them a run takes.
 */
export function wholeProgramOf(code: Code, references: References): WholeProgram {
  return cached(known, code, () => {
    const fields = candidatesIn(code, { includeWritable: true, includeFrozen: true });
    const links = new ProgramLinks(code, references, fields);
    const names = new Set(fields.map(({ property }) => property));
    return { links, owners: new Owners({ code, references, links }, links, names) };
  });
}

import ts from 'typescript';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isConcreteMember } from '../program/members.js';
import { isHolder } from '../flow/source.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { memoise } from '../memo.js';
import { isDataWithout } from '../syntax/constants.js';
import { isInlineFunction } from '../syntax/functions.js';
import { isAccess, isCall, isCast, isWrapper, outermost } from '../syntax/nodes.js';
import { isLoose, isPrimitive } from '../program/type-parts.js';
import type { Contents } from '../program/contents.js';
import type { Value, ValueGraph } from './value-graph.js';

const MAX_SUBTYPES = 20;

/** What a search for inspected owners finds at one value. */
export interface Stop {
  /** Undefined where it says nothing of owners. */
  readonly type: ts.Type | undefined;
  readonly isThis: boolean;
  /** Where the value comes from, if its type says too little. */
  readonly sources: readonly Value[];
  /** The untyped objects that it is read from. It may be any member of them. */
  readonly owners: readonly Value[];
  /** It is an input whose givers cannot be found. */
  readonly isUntraced: boolean;
}

/** What such a search finds at one object type. */
export interface ObjectFacts {
  readonly isDependencyObject: boolean;
  /** The members whose types do not say what they hold. */
  readonly untyped: readonly Value[];
  readonly subtypes: readonly ts.Type[];
}

const DEAD_END: Stop = { type: undefined, isThis: false, sources: [], owners: [], isUntraced: false };

/** The ways by which owners come to the code that looks into them. They are the same for every inspector. */
export class OwnerRoutes {
  private readonly code: Code;

  constructor(
    readonly graph: ValueGraph,
    private readonly links: ProgramLinks,
    readonly contents: Contents,
  ) {
    this.code = graph.flow.code;
  }

  readonly stopAt = memoise((value: Value): Stop => {
    const { node, mode } = value;
    if (isDataWithout(this.contents.names, node)) return DEAD_END;
    const type = this.typeOf(value);
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
    const saysTooLittle = mode === 'self' ? this.contents.isOpen(type) : this.contents.holdsOpen(type);
    if (!saysTooLittle && !isWrapper(node) && !ts.isSpreadElement(node)) return { ...DEAD_END, type, isThis };
    const sources: Value[] = [];
    const owners: Value[] = [];
    for (const { from } of value.sources) {
      if (from.mode === 'inside' && this.readsAnyMember(node, from))
        owners.push(this.graph.at(from.node, 'self'));
      else sources.push(from);
    }
    return { type, isThis, sources, owners, isUntraced: value.sources.length === 0 && isUntracedInput(node) };
  });

  /** Where a guard narrows an untyped variable to a type that much else has too, its sources say more. */
  private typeOf({ node, type }: Value): ts.Type {
    const { code } = this;
    if (!ts.isIdentifier(node) || isPrimitive(type) || !this.hasManySubtypes(type)) return type;
    const variable = code.declarationsOf(node).find(isHolder);
    const declared = variable && code.declaredTypeOf(variable);
    return declared && isLoose(declared) ? declared : type;
  }

  private readonly hasManySubtypes = memoise((type: ts.Type): boolean =>
    this.contents.objectsOf(type).some((object) => this.links.subtypesOf(object).size > MAX_SUBTYPES),
  );

  /** What is read from an untyped object may be any member of it; from a typed container, only an element. */
  private readsAnyMember(read: ts.Node, owner: Value): boolean {
    if (isCall(read)) return /^(Object|Reflect)\./.test(knownName(this.code, read));
    const isUndeclared =
      (isAccess(read) || ts.isBindingElement(read)) && this.code.declarationsOf(read).length === 0;
    return isUndeclared && this.contents.isOpen(owner.type);
  }

  readonly factsOf = memoise((object: ts.Type): ObjectFacts => ({
    isDependencyObject: this.contents.isDependencyObject(object),
    untyped: this.untypedAmong(this.contents.propertiesOf(object)),
    subtypes: [...this.links.subtypesOf(object)],
  }));

  // The instances of a generic type share one list of properties.
  private readonly untypedAmong = memoise((properties: readonly ts.Symbol[]): Value[] => {
    const { code, contents } = this;
    return properties
      .filter((property) => contents.holdsUntyped(code.checker.getTypeOfSymbol(property)))
      .flatMap(({ declarations }) => declarations ?? [])
      .filter(
        (member) => isConcreteMember(code, member) && contents.holdsUntyped(code.declaredTypeOf(member)),
      )
      .map((member) => this.graph.at(member, 'self'));
  });

  /** False for a type with members that no object literal in the program supplies: its objects have a prototype of their own. */
  mayBePlain(object: ts.Type): boolean {
    if (object.isIntersection()) return object.types.every((part) => this.mayBePlain(part));
    const isOwn = object.getSymbol()?.declarations?.some((each) => this.code.isOwn(each));
    return !isOwn || this.contents.isPlainData(object) || this.links.isMadeByLiteral(object);
  }
}

/** `arguments`, or a parameter of a function that was cast. */
function isUntracedInput(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'arguments';
  return ts.isParameter(node) && isInlineFunction(node.parent) && isCast(outermost(node.parent));
}

import ts from 'typescript';
import { memoise } from '../memo.js';
import { mayBeAssignable } from '../program/assignable.js';
import { declaredForm, isBareFunction, isLoose } from '../program/type-parts.js';

/** What an object type shows of itself without a look into its members' own members. */
interface Outline {
  readonly required: readonly string[];
  /** Members such as `kind: 'leaf'`. */
  readonly tags: readonly { readonly name: string; readonly value: string }[];
}

/** Tells which members of a union a value is taken as. */
export class UnionMembers {
  constructor(private readonly checker: ts.TypeChecker) {}

  matching(source: ts.Type, targets: readonly ts.Type[], asserted: boolean): readonly ts.Type[] {
    if (targets.includes(source)) return [];
    if (targets.length < 2 || isLoose(source)) return targets;
    // The checker compares at full depth, which is dear, so it is asked only where the outlines leave a choice.
    const alike = targets.filter((target) => this.mayFit(declaredForm(source), declaredForm(target)));
    if (alike.length === 1 && !asserted) return alike;
    const fitting = alike.filter((target) => mayBeAssignable(this.checker, source, target));
    return fitting.length > 0 || !asserted ? fitting : targets;
  }

  /** Whether a tag has different values in the two. */
  areToldApart(source: ts.Type, target: ts.Type): boolean {
    return this.outlineOf(target).tags.some(({ name, value }) => {
      const own = source.getProperty(name);
      const type = own && this.checker.getTypeOfSymbol(own);
      return !!type?.isStringLiteral() && type.value !== value;
    });
  }

  private mayFit(source: ts.Type, target: ts.Type): boolean {
    if (source === target || !(source.flags & target.flags & ts.TypeFlags.Object)) return true;
    if (isBareFunction(target)) return source.getCallSignatures().length > 0;
    const { required } = this.outlineOf(target);
    if (isBareFunction(source) && required.length === 0) return target.getCallSignatures().length > 0;
    return !this.areToldApart(source, target) && required.every((name) => source.getProperty(name));
  }

  private readonly outlineOf = memoise((type: ts.Type): Outline => {
    // The checker's names for symbol keys and private members cannot be looked up.
    const members = type.getProperties().filter(({ name }) => !/^(__|#)/.test(name));
    return {
      required: members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
      tags: members.flatMap((member) => {
        const value = member.flags & ts.SymbolFlags.Method ? undefined : this.checker.getTypeOfSymbol(member);
        return value?.isStringLiteral() ? [{ name: member.name, value: value.value }] : [];
      }),
    };
  });
}

import ts from 'typescript';
import { type Edge, Facts, type Value } from '../facts/facts.js';
import { genericPositionsOf } from '../facts/generics.js';
import { ANY_PROPERTY, ELEMENT, INSIDE, type Key, nameInKey } from '../facts/keys.js';
import { lower } from '../facts/lower.js';
import type { Lowering } from '../facts/lowering.js';
import { connect, type Edges, memoise } from '../memo.js';
import { isHostObject } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isLiteralMember, isMember, overriddenBy } from '../program/members.js';
import { namesOfKey } from '../program/property-names.js';
import type { References } from '../program/references.js';
import { callSignaturesOf, presentParts } from '../program/type-parts.js';
import { functionReturning, ownerOfArguments } from '../syntax/functions.js';
import {
  accessedName,
  accessOn,
  callOf,
  declaredName,
  isAccess,
  isCastToNever,
  isConstVariable,
  outermost,
  unwrap,
} from '../syntax/nodes.js';
import { isAssigned, isRead } from '../syntax/operators.js';
import { definesProperty } from './keyed-uses.js';
import type { LinkedCode, Links } from './links.js';
import { membersNamed, type NamedMembers, NO_MEMBERS } from './named-members.js';

const Kind = ts.SyntaxKind;

/** Syntax that is lowered as a part of its parent. */
const PARTS = new Set([
  Kind.PropertyAssignment,
  Kind.ShorthandPropertyAssignment,
  Kind.SpreadAssignment,
  Kind.SpreadElement,
  Kind.TemplateSpan,
  Kind.TemplateExpression,
  Kind.JsxExpression,
  Kind.JsxAttribute,
  Kind.JsxSpreadAttribute,
  Kind.JsxAttributes,
  Kind.CaseClause,
  Kind.CaseBlock,
  Kind.BindingElement,
  Kind.VariableDeclarationList,
  Kind.ExpressionWithTypeArguments,
  Kind.HeritageClause,
]);

// Beyond this, the functions behind a name are found by the solver, which is slower.
const MAX_ALIASES_OF_CALLEE = 500;

/** The flow of values in a program. The syntax around a value is lowered when a search first comes to it. */
export class FlowGraph implements Lowering, LinkedCode {
  readonly facts = new Facts();
  readonly code: Code;
  readonly references: References;
  readonly links: Links;
  readonly aliasesOf: Lowering['aliasesOf'];
  private readonly lowered = new Set<ts.Node>();
  private readonly completed = new Set<Value>();
  private readonly aliases: Edges<ts.Node> = new Map();

  constructor(
    { code, references, links }: LinkedCode,
    readonly isForReports = false,
  ) {
    [this.code, this.references, this.links] = [code, references, links];
    this.aliasesOf = links.isComplete ? (member) => links.aliasTargetsOf(member) : undefined;
  }

  exportsNamed(name: string): readonly ts.Node[] {
    return this.links.exportsNamed(name);
  }

  /** The value of an expression, or the one that a declaration holds. */
  valueOf(node: ts.Node): Value {
    if (ts.isExpression(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
      return this.facts.expression(node);
    const { name } = node as ts.NamedDeclaration;
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      return this.valueOf(name);
    return this.facts.of(isMember(node) ? 'member' : 'variable', node);
  }

  /** Lowers all the syntax that gives the value an edge or an effect. */
  complete(value: Value): Value {
    const { kind, at } = value;
    if (kind === 'temporary' || kind === 'kept' || this.completed.size === this.completed.add(value).size)
      return value;
    if (kind === 'function' || kind === 'result') this.lower(at);
    else if (kind === 'expression' || kind === 'target') this.completeExpression(at);
    else this.completeDeclaration(at);
    if (kind === 'target' && isAccess(at)) this.lowerUntypedCalls(accessedName(at) ?? '');
    if (kind === 'target' && ts.isIdentifier(at))
      for (const variable of this.code.declarationsOf(at)) this.complete(this.facts.of('variable', variable));
    return value;
  }

  private completeExpression(node: ts.Node): void {
    this.lowerAround(node);
    if (!ts.isExpression(node)) return this.lowerDeclaration(node.parent);
    if (ts.isNewExpression(node))
      this.code
        .declarationsOf(node.expression)
        .filter((each) => ts.isClassLike(each) && this.code.isOwn(each))
        .forEach((each) => this.lower(each));
    const returner = functionReturning(node);
    if (returner) this.lower(returner);
    this.lowerAround(node.parent);
    // The receiver of a method takes part in the call.
    const access = accessOn(node);
    const user = access && outermost(access).parent;
    if (user && (ts.isCallExpression(user) || ts.isJsxOpeningLikeElement(user))) this.lower(user);
    if (node.kind === Kind.SuperKeyword || node.kind === Kind.ThisKeyword)
      this.lower(ts.findAncestor(node, ts.isClassLike));
    if (ts.isCallExpression(node.parent) && node.parent.expression.kind === Kind.SuperKeyword)
      this.lower(ts.findAncestor(node, ts.isClassLike));
    if (node.kind === Kind.ThisKeyword || (ts.isIdentifier(node) && node.text === 'arguments'))
      this.lower(ownerOfArguments(node));
  }

  /** Lowers a node, and what it is a part of. */
  lowerAround(node: ts.Node): void {
    let part = node;
    for (; PARTS.has(part.kind); part = part.parent)
      if (part.kind !== Kind.CaseBlock && part.kind !== Kind.VariableDeclarationList) this.lower(part);
    this.lower(ts.isJsxElement(part) ? part.openingElement : part);
  }

  private lowerDeclaration(declaration: ts.Node): void {
    const { parent } = declaration;
    if (ts.isParameter(declaration)) this.lower(parent);
    if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(parent.parent))
      this.lower(parent.parent);
    if (ts.isClassLike(declaration))
      declaration.members.filter(ts.isConstructorDeclaration).forEach((each) => this.lower(each));
    if (ts.isObjectLiteralExpression(parent)) this.lower(parent);
    if (!ts.isTypeElement(declaration) || ts.isAccessor(declaration)) this.lowerAround(declaration);
  }

  private completeDeclaration(declaration: ts.Node): void {
    if (
      ts.isSourceFile(declaration) ||
      ts.isModuleDeclaration(declaration) ||
      ts.isEnumDeclaration(declaration)
    )
      return;
    if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)) return;
    this.lowerDeclaration(declaration);
    for (const use of this.references.to(declaration)) {
      this.lowerAround(use);
      // `Object.assign(copy, order)` puts something into the variable itself.
      const { parent } = outermost(use as ts.Expression);
      if (isFirstArgument(use, parent)) this.lower(parent);
    }
    if (isMember(declaration)) return this.linkMember(declaration);
    for (const use of this.links.moduleUsesOf(declaration)) this.lower(use);
    for (const target of this.links.aliasTargetsOf(declaration)) this.linkAlias(declaration, target);
    if (this.links.moduleUsesOf(declaration).length > 0)
      this.lowerUntypedCalls(declaredName(declaration) ?? '');
  }

  lower(node: ts.Node | undefined): void {
    if (!node || this.lowered.size === this.lowered.add(node).size) return;
    lower(this, node);
    for (const member of this.links.membersKeyedBy(node)) this.linkKeyedUse(member, node as ts.Expression);
  }

  private readonly linkMember = memoise((member: ts.Node): void => {
    const { facts, links } = this;
    facts.assign(facts.of('stored', member), facts.of('member', member));
    for (const target of links.aliasTargetsOf(member)) this.linkAlias(member, target);
    for (const source of links.aliasSourcesOf(member)) this.linkAlias(source, member);
    for (const use of links.keyedUsesOf(member)) this.lower(use);
    const name = declaredName(member) ?? '';
    this.lowerUntypedCalls(name);
    if (overriddenBy(this.code, member).length === 0) return;
    this.lower(member.parent);
    for (const use of this.references.propertiesNamed(name))
      this.lower(isAccess(use) ? callOf(use) : undefined);
  });

  /** These find their functions by name, or replace them. */
  private readonly lowerUntypedCalls = memoise((name: string): void => {
    for (const use of this.references.propertiesNamed(name))
      if (isAccess(use) && (callOf(use) || isAssigned(use)) && this.code.isUndeclared(use)) this.lower(use);
  });

  /** What an `A` holds can be read through the `B` that it is assigned to, and what is stored through that `B` is in the `A`. */
  private linkAlias(source: ts.Node, target: ts.Node): void {
    const { code, facts } = this;
    if (!isMember(target) || !connect(this.aliases, source, target)) return;
    // An export, where its module is taken as an interface.
    if (!isMember(source)) {
      if (code.isOwn(source) && code.isOwn(target))
        facts.assign(facts.of('variable', source), facts.of('member', target));
      return;
    }
    const outside = [source, target].find((member) => !code.isOwn(member));
    if (!outside) {
      facts.assign(facts.of('member', source), facts.of('member', target));
      // `Object.assign(cart, { items })` runs the setter.
      if (ts.isSetAccessor(target))
        facts.assign(facts.of('member', source), facts.of('stored', target), { isGuess: true });
      if (!isLiteralMember(target)) facts.assign(facts.of('stored', target), facts.of('stored', source));
    } else if (code.provenanceOf(outside) !== 'language' && genericPositionsOf(code, outside).length === 0) {
      if (outside === source) facts.comesFrom(facts.of('member', target), 'foreign');
      else if (!holdsHostObject(code, target))
        facts.affect(facts.of('member', source), 'unknown', source, {
          declared: code.declaredTypeOf(target),
        });
    }
  }

  /** `axes[key]` and `Object.values(axes)`, where the owner's type tells which members those may be. */
  private linkKeyedUse(member: ts.Node, use: ts.Expression): void {
    const { code, facts } = this;
    const readable = facts.of('member', member);
    if (ts.isCallExpression(use) && definesProperty(code, use)) {
      const given = facts.expression(use.arguments[2]);
      for (const value of [given, facts.load(given, INSIDE, use)])
        facts.assign(value, facts.of('stored', member), { isGuess: true });
      return;
    }
    if (!ts.isElementAccessExpression(use)) {
      const key = /values/.test(declaredName(code.signatureOf(use as ts.CallExpression)!) ?? '')
        ? ELEMENT
        : INSIDE;
      return facts.add('init', readable, facts.expression(use), key);
    }
    const isGuess = !namesOfKey(code, use.argumentExpression);
    if (isRead(use)) facts.assign(readable, facts.expression(use), { isGuess });
    if (isAssigned(use)) facts.assign(facts.of('target', use), facts.of('stored', member), { isGuess });
  }

  /** The static type of a value, where it has one of its own. */
  typeOf({ kind, at }: Value): ts.Type | undefined {
    const { code } = this;
    if (isCastToNever(at)) return undefined;
    if (kind === 'expression') return code.typeOf(at);
    // With a choice of keys, `owner[key] = value` has the type that would suit all of them, which says nothing of one.
    if (kind === 'target') return isAccess(at) && !hasChoiceOfKeys(code, at) ? code.typeOf(at) : undefined;
    if (kind === 'result')
      return (at as ts.SignatureDeclaration).type && code.typeOf((at as ts.SignatureDeclaration).type!);
    const hasNoValueType = ts.isClassLike(at) || ts.isExportAssignment(at) || ts.isSourceFile(at);
    return kind === 'temporary' || kind === 'kept' || kind === 'function' || hasNoValueType
      ? undefined
      : code.declaredTypeOf(at);
  }

  /** The project's members that a key names in a value, going by the value's type. */
  membersAt(value: Value, key: Key): NamedMembers {
    const name = nameInKey(key);
    const type = (name !== undefined || key === ANY_PROPERTY) && this.typeOf(value);
    return type ? this.membersIn(type)(name) : NO_MEMBERS;
  }

  private readonly membersIn = memoise((type: ts.Type) =>
    memoise((name: string | undefined) => membersNamed(this.code, type, name)),
  );

  /**
   * `const map = curry((xs, f) => …)`, if its type is generic. Such a function cannot hand one call's values to another,
   * so it is summarised like one that is written out.
   */
  private isGenericConstant({ kind, at }: Value): boolean {
    if (kind !== 'variable' || !isConstVariable(at)) return false;
    if (!at.initializer || !ts.isCallExpression(unwrap(at.initializer))) return false;
    const signatures = callSignaturesOf(this.code.declaredTypeOf(at));
    return signatures.length > 0 && signatures.every(({ typeParameters }) => typeParameters);
  }

  /** The functions that a name stands for, if nothing but assignments lies between them and it. */
  readonly functionsBehind = memoise((name: Value): Value[] | undefined => {
    const functions: Value[] = [];
    const reached = new Set([name]);
    const isPlain = ({ kind, generic, isGuess }: Edge): boolean =>
      kind === 'store' || kind === 'init' || (kind === 'assign' && !generic && !isGuess);
    for (const value of reached) {
      const { kind, incoming, source } = this.complete(value);
      if (kind === 'function' || this.isGenericConstant(value)) functions.push(value);
      else if (value !== name && incoming.some((edge) => edge.kind === 'init')) return undefined;
      else if (source || kind === 'temporary' || reached.size > MAX_ALIASES_OF_CALLEE) return undefined;
      else if (!incoming.every(isPlain)) return undefined;
      else for (const edge of incoming) if (edge.kind === 'assign') reached.add(edge.from);
    }
    return functions.length > 0 ? functions : undefined;
  });
}

function isFirstArgument(use: ts.Node, call: ts.Node): boolean {
  return ts.isCallExpression(call) && call.arguments.length > 1 && unwrap(call.arguments[0]) === use;
}

function hasChoiceOfKeys(code: Code, access: ts.Node): boolean {
  return (
    ts.isElementAccessExpression(access) && (namesOfKey(code, access.argumentExpression)?.length ?? 0) > 1
  );
}

/** `Event.target: EventTarget`. The runtime makes such objects itself, and does not look into one that it did not. */
function holdsHostObject(code: Code, member: ts.Node): boolean {
  const types = presentParts(code.declaredTypeOf(member));
  return code.provenanceOf(member) === 'platform' && types.every((type) => isHostObject(code, type));
}

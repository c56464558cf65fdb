import ts from 'typescript';
import { modelOf } from '../models/index.js';
import type { LinkedCode } from '../graph/links.js';
import { findUnanalysedUse, publishedDeclarations } from '../workspace/index.js';
import { hasModifier } from '../syntax/functions.js';
import { type Call, isAccess, isCall } from '../syntax/nodes.js';
import { hasOperator, isEquality } from '../syntax/operators.js';
import type { Candidate } from './candidates.js';
import type { Group } from './groups.js';
import type { Hazard } from '../checks/hazard.js';

type Target = 'class' | 'frozen';

/** What stands in a group's way that shows without following any value. */
export function declarationHazards(
  linked: LinkedCode,
  { conflicts, candidates }: Group,
  target: Target,
): Hazard[] {
  return [...conflicts, ...candidates.flatMap((candidate) => hazardsOfField(linked, candidate, target))];
}

function hazardsOfField(
  linked: LinkedCode,
  { declaration, isMixed, property }: Candidate,
  target: Target,
): Hazard[] {
  const { code } = linked;
  const published: ReadonlySet<ts.Node> = publishedDeclarations(code.program);
  const hazards: Hazard[] = [];
  if (isMixed && target === 'class') hazards.push({ reason: 'mixed-type', at: declaration });
  const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
  const isInPublicSignature = ts.isParameter(declaration) && published.has(declaration.parent);
  if (isInPublicSignature || published.has(declaration))
    hazards.push({ reason: 'public-api', at: declaration });
  const [decorator] = [declaration, owner].flatMap(
    (node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [],
  );
  if (decorator) hazards.push({ reason: 'decorated', at: decorator });
  const ambient = ts.findAncestor(owner, describesOthersObjects);
  const untyped =
    ambient ?? (ts.isParameter(declaration) && ts.isClassLike(owner) && useAsValue(linked, owner));
  if (untyped) hazards.push({ reason: 'untyped-owner', at: untyped });
  const unanalysed = findUnanalysedUse(code.program, declaration, property, target === 'frozen');
  if (unanalysed) hazards.push({ reason: 'unanalysed-file', at: unanalysed });
  return hazards;
}

/** A use of a class other than by name, through which its constructor may be called with anything. */
export function useAsValue(
  { code, references }: LinkedCode,
  type: ts.ClassLikeDeclaration,
): ts.Node | undefined {
  const holder = ts.isClassExpression(type) ? type.parent : type;
  if (ts.isClassExpression(type) && !ts.isVariableDeclaration(holder)) return type;
  const viaInstances = references
    .propertiesNamed('constructor')
    .filter((use) => isAccess(use) && code.typeOf(use.expression).getSymbol()?.valueDeclaration === type);
  return [...references.to(holder), ...viaInstances].find((use) => {
    const { parent } = use;
    if (isCall(parent)) return parent.expression !== use && !isModelled(code, parent);
    return !(
      isAccess(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isExportAssignment(parent) ||
      isEquality(parent) ||
      hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword)
    );
  });
}

/** `expect(error).toBeInstanceOf(Fault)` */
function isModelled(code: LinkedCode['code'], call: Call): boolean {
  const signature = code.signatureOf(call);
  return (
    !!signature &&
    !code.isOwn(signature) &&
    code.provenanceOf(signature) !== 'language' &&
    !!modelOf(code, signature, call.expression)
  );
}

/** `declare class`, `declare global` and `declare module 'name'` speak of objects that other code makes. */
function describesOthersObjects(node: ts.Node): boolean {
  if (ts.isClassLike(node)) return hasModifier(node, ts.ModifierFlags.Ambient);
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation))
  );
}

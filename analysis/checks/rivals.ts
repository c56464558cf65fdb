// Untyped code can hand an owner to code that knows it by another type, which declares the same property anew:
//
//   const handlers: any = { save: (draft: Draft) => draft.items.sort() };
//   handlers[name](order);
import type ts from 'typescript';
import { closure } from '../memo.js';
import { isPrimitive } from '../program/type-parts.js';
import { declaredName } from '../syntax/nodes.js';
import { type FlowStep, stepsTo } from './hazard.js';
import { fitsOwnerOf } from './lookalikes.js';
import type { OwnerFlow } from './owner-flow.js';
import { MAX_HOLDERS, type OwnerRoutes, type TakenType } from './owner-routes.js';

/** Another declaration of a member's property, in a type that no compiler has compared with that of its owner. */
export interface Rival {
  readonly member: ts.Node;
  /** The owner goes there. Otherwise it only comes from there. */
  readonly isDownstream: boolean;
  readonly path: () => FlowStep[];
}

export function rivalsOf(flow: OwnerFlow, routes: OwnerRoutes, member: ts.Node): Rival[] {
  const { code, links, references } = flow.graph;
  const name = declaredName(member) ?? '';
  const linked = closure([member], (each) => [...links.aliasTargetsOf(each), ...links.aliasSourcesOf(each)]);
  const others = new Set(
    references
      .membersNamed(name)
      .filter((each) => !linked.has(each) && !isPrimitive(code.declaredTypeOf(each))),
  );
  const rivals: Rival[] = [];
  for (const { type, isCertain, isDownstream, path } of others.size > 0
    ? typesTakenBy(flow, routes, member)
    : []) {
    const isNew = (other: ts.Node): boolean =>
      others.has(other) &&
      !rivals.some((each) => each.member === other && each.isDownstream === isDownstream);
    // Beyond a guess many objects run together, and only one that fits is taken to be meant.
    const fits = (other: ts.Node): boolean =>
      isCertain || (isDownstream ? fitsOwnerOf(code, member, other) : fitsOwnerOf(code, other, member));
    const declarations = type.getProperty(name)?.declarations ?? [];
    rivals.push(
      ...declarations
        .filter(isNew)
        .filter(fits)
        .map((other) => ({ member: other, isDownstream, path })),
    );
  }
  return rivals;
}

/** The types that a member's owners are known by, anywhere on their way. */
function typesTakenBy(flow: OwnerFlow, routes: OwnerRoutes, member: ts.Node): TakenType[] {
  const taken = [...routes.routeOf(member).types];
  // An object that holds an owner may be taken as another type too, and the owner with it.
  const holders = new Map([[member, { names: [] as string[], way: (): FlowStep[] => [] }]]);
  for (const [inner, toInner] of holders)
    for (const visit of routes.routeOf(inner).holders) {
      const holder = visit.state.value.at;
      if (!visit.isCertain || holders.has(holder) || holders.size > MAX_HOLDERS) continue;
      const names = [declaredName(holder) ?? '', ...toInner.names];
      const way = (): FlowStep[] => [...toInner.way(), ...stepsTo(visit)];
      holders.set(holder, { names, way });
      for (const { type: outer, path } of routes.routeOf(holder).types)
        for (const type of names.reduce((owners, name) => objectsUnder(flow, owners, name), [outer]))
          // Even where the holder comes from, the owner may be read once it has been stored in it.
          for (const isDownstream of [true, false])
            taken.push({ type, isCertain: false, isDownstream, path: () => [...way(), ...path()] });
    }
  return taken;
}

/** The objects in the properties of that name, or in the containers there. */
function objectsUnder({ graph, contents }: OwnerFlow, owners: readonly ts.Type[], name: string): ts.Type[] {
  const properties = owners.flatMap((owner) => owner.getProperty(name) ?? []);
  const held = properties.flatMap((each) => contents.objectsOf(graph.code.checker.getTypeOfSymbol(each)));
  const inside = held.flatMap(contents.elementsOf);
  return [...new Set([...held, ...inside, ...inside.flatMap(contents.elementsOf)])];
}

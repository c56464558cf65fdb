// All that the rules and the codemod may import, besides `syntax/` and the few modules that need no compiler.
export { analyse, type Analysis } from './lint-analysis.js';
export { ARRAY_METHODS, makesArray } from './syntax/array-methods.js';
export {
  elementTypeOf,
  immutableNameOf,
  isFrozenArray,
  isNativeArray,
  nativeArrayKind,
  PACKAGE_NAME,
} from './program/array-types.js';
export { asConversion, type Conversion } from './program/conversions.js';
export { writeAt, WRITES_TO_FIRST_ARGUMENT } from './syntax/writes.js';
export { knownName, nameOfBuiltIn } from './program/built-ins.js';
export { isMap } from './program/containers.js';
export { Code } from './program/code.js';
export { initialValueOf, isHolder, isLiteralMember, isMember, membersFilledBy } from './program/members.js';
export { isExpressionReference, References } from './program/references.js';
export {
  type Candidate,
  type Field,
  immutableNameFor,
  isAnnotatedField,
  qualifiedName,
  unionMembers,
} from './fields/candidates.js';
export { useAsValue } from './fields/declaration-hazards.js';
export { addArguments, addUse, type FieldSites, sitesOfGroup } from './fields/field-sites.js';
export { Fields, type FrozenVerdict, type Verdict } from './fields/fields.js';
export { type Group } from './fields/groups.js';
export { type Hazard, isDoubt } from './checks/hazard.js';
export { type SkipReason } from './fields/skip-reasons.js';
export { isUnchecked } from './checks/unchecked.js';
export { type Edge, type Value } from './facts/facts.js';
export {
  ANY_PROPERTY,
  argumentKey,
  ELEMENT,
  firstIndexIn,
  isArgumentKey,
  isCallKey,
  isWildcard,
  type Key,
  matchKeys,
  nameInKey,
  propertyKey,
  RESULT,
} from './facts/keys.js';
export { type FlowGraph } from './graph/flow-graph.js';
export { valuesGivenTo } from './graph/given-values.js';
export { type ArrayUses } from './checks/array-flow.js';
export {
  argumentsOf,
  calleeName,
  hasOwnSignature,
  isBuiltIn,
  isFresh,
  isLibraryCall,
  isConsoleCall,
  isOpaque,
  returnsFresh,
} from './program/calls.js';
export { functionsOf } from './graph/callees.js';
export { namesOfKey } from './program/property-names.js';
export { type LinkedCode, overloadsOf } from './graph/links.js';
export { asBuilder } from './lists/builder.js';
export { isInTypeScript, replace, rewrap, type TextEdit } from './lists/edits.js';
export { constantNamed, declarationOf, isComponent, isShared, referencesTo } from './lists/references.js';
export { isResultUnused } from './lists/results.js';
export { append, cached, closure, lazy, memoise, memoisePer } from './memo.js';
export { isAssignable } from './program/assignable.js';
export {
  admitsNull,
  admitsUndefined,
  constrained,
  declaredForm,
  intersectionParts,
  isAny,
  isGeneric,
  isLoose,
  isPrimitive,
  presentParts,
  typeArgumentsOf,
  unionParts,
} from './program/type-parts.js';
export { modelOf } from './models/index.js';
export { type ClassSupport, classSupportOf } from './models/class-support.js';
export { entryPoints, likelySources } from './workspace/entry-points.js';
export { isDeclaration, isTypeScriptSource } from './workspace/file-kinds.js';
export { ImportGraph } from './workspace/import-graph.js';
export { findUnanalysedUse } from './workspace/index.js';
export {
  createPackageFinder,
  dependencySpec,
  isInstalled,
  listsDependency,
  type Package,
  packageNameOf,
  packagesAround,
} from './workspace/packages.js';
export { Repository } from './workspace/repository.js';
export { setSurroundings, surroundingsOf } from './workspace/surroundings.js';
export { findWorkspace } from './workspace/workspaces.js';

import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { append, lazy, memoise } from '../memo.js';
import { entryPoints } from './entry-points.js';
import {
  isInstalled,
  listsDependency,
  type Package,
  packageNameOf,
  packagesAround,
  stringsIn,
} from './packages.js';
import { absolutePath, ancestors, isDependency, realPath } from './paths.js';
import type { Repository } from './repository.js';

/** What an import means: a file of the repository, or some part of one of its packages. */
export type Target = string | Package;

const ASSET = /\.(json|s?css|sass|less|svg|png|jpe?g|gif|webp|woff2?|ttf|wasm|txt|md|ya?ml|node)(\?.*)?$/;
const HAS_SCHEME = /^[\w-]+:/;

/** Tells what an import may mean without a program, for files that no loaded tsconfig covers. */
export class ImportTargets {
  constructor(private readonly repository: Repository) {}

  /** Empty for dependencies and assets. Undefined if it cannot be told, as with a bundler's alias. */
  of(specifier: string, importer: string): readonly Target[] | undefined {
    if (ASSET.test(specifier) || HAS_SCHEME.test(specifier) || isBuiltin(specifier)) return [];
    const folder = path.dirname(importer);
    if (specifier.startsWith('.')) return this.#at(absolutePath(folder, specifier.replace(/\?.*/, '')));
    return this.#namedFrom(folder)(specifier);
  }

  readonly #namedFrom = memoise((folder: string) =>
    memoise((specifier: string) => {
      const own = [...this.#throughPaths(specifier, folder), ...this.#inPackages(specifier, folder)];
      if (own.length > 0) return own;
      const name = packageNameOf(specifier);
      const isListed = this.#packagesAround(folder).some((owner) => listsDependency(owner, name));
      return isListed || isInstalled(name, folder) ? [] : this.#throughUsualAlias(specifier, folder);
    }),
  );

  readonly #packagesAround = memoise(packagesAround);

  /** A path without a source behind it is the build output of the package that it lies in. */
  #at(target: string): readonly Target[] | undefined {
    const modules = this.repository.modulesAt(target);
    if (modules.length > 0 || isDependency(target)) return modules;
    // The path may lead through a symbolic link into another package.
    const owner = this.repository.packageOf(`${realPath(target)}/index`);
    return owner && [owner];
  }

  #inPackages(specifier: string, folder: string): Target[] {
    const name = packageNameOf(specifier);
    // A `file:` dependency can be linked under a name other than its own.
    const linked = ancestors(folder).map((above) => this.#realPath(`${above}/node_modules/${name}`));
    const meant = new Set([name, ...linked].flatMap((key) => this.#packagesByNameOrFolder().get(key) ?? []));
    return [...meant].flatMap((owner) => this.#inPackage(owner)(specifier.slice(name.length)));
  }

  readonly #inPackage = memoise((owner: Package) =>
    memoise((subpath: string): Target[] => {
      const entries = subpath === '' ? (entryPoints(owner).at(0) ?? []) : [];
      const targets = [absolutePath(owner.folder, `.${subpath}`), ...entries];
      return [owner, ...targets.flatMap((target) => this.repository.sourcesOfEntry(owner, target))];
    }),
  );

  readonly #packagesByNameOrFolder = lazy(() => {
    const packages = new Map<string | undefined, Package[]>();
    for (const owner of this.repository.packages()) {
      for (const key of [owner.name, owner.folder]) append(packages, key, owner);
    }
    return packages;
  });

  readonly #realPath = memoise((name: string) => (ts.sys.directoryExists(name) ? realPath(name) : name));

  /** The `paths` and `baseUrl` of every tsconfig at or above the folder, and the `imports` of its package. */
  #throughPaths(specifier: string, folder: string): readonly Target[] {
    const owner = this.repository.packageOf(`${folder}/index`);
    const aliases = ancestors(folder).flatMap(this.#aliasesIn);
    if (owner) aliases.push({ base: owner.folder, paths: Object(owner.manifest.imports) as object });
    return aliases.flatMap(({ base, paths, baseUrl }) => [
      ...expand(specifier, paths).flatMap((target) => this.repository.modulesAt(absolutePath(base, target))),
      ...(baseUrl === undefined ? [] : this.repository.modulesAt(absolutePath(baseUrl, specifier))),
    ]);
  }

  readonly #aliasesIn = memoise((folder: string): Aliases[] =>
    this.repository.tsconfigsIn(folder).flatMap((fileName) => {
      const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
      const options = ts.getParsedCommandLineOfConfigFile(fileName, undefined, host)?.options ?? {};
      const { baseUrl, paths = {}, pathsBasePath } = options;
      return { base: baseUrl ?? (pathsBasePath as string | undefined) ?? folder, paths, baseUrl };
    }),
  );

  /** `@/order` and `~/order` nearly always start at the package's folder, or at its `src`. */
  #throughUsualAlias(specifier: string, folder: string): readonly Target[] | undefined {
    const owner = this.repository.packageOf(`${folder}/index`);
    if (!owner || !/^[@~]\//.test(specifier)) return undefined;
    const modules = ['.', 'src'].flatMap((start) =>
      this.repository.modulesAt(absolutePath(owner.folder, start, specifier.slice(2))),
    );
    return modules.length > 0 ? modules : undefined;
  }
}

interface Aliases {
  readonly base: string;
  /** From a pattern such as `@app/*` to its targets. */
  readonly paths: object;
  readonly baseUrl?: string;
}

function expand(specifier: string, paths: object): string[] {
  return Object.entries(paths).flatMap(([pattern, targets]) => {
    if (!pattern.includes('*')) return pattern === specifier ? stringsIn(targets) : [];
    const [start, end] = pattern.split('*');
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const matched = specifier.slice(start.length, specifier.length - end.length);
    return stringsIn(targets).map((target) => target.replace('*', () => matched));
  });
}

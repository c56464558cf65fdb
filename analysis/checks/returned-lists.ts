// A readonly list may be frozen though it goes where no type leads. But it may come back, to code that writes to it.
import type ts from 'typescript';
import type { ProgramLinks } from '../graph/program-links.js';
import { lazy, memoise } from '../memo.js';
import { search, type Visit, wayTo } from '../solve/search.js';
import { declaredName } from '../syntax/nodes.js';
import type { ArrayFlow } from './array-flow.js';
import type { ElementFilter } from './element-types.js';
import { receiversIn } from './received.js';

/** Finds the writes to lists that come out of unknown or untyped code. */
export class ReturnedLists {
  constructor(
    private readonly flow: ArrayFlow,
    private readonly links: ProgramLinks,
    private readonly hasUntypedOwner: (member: ts.Node) => boolean,
  ) {}

  /** Through another member of this one's name, in an object that untyped code makes or fills. */
  writeThroughNamesake(member: ts.Node, admits: ElementFilter): ts.Node | undefined {
    const visits = this.readUnder(declaredName(member) ?? '');
    const visit = visits.find((each) => this.writeAt(each) && wayTo(each).every(admits));
    return visit && this.writeAt(visit);
  }

  /** To a list that unknown code hands to the project by itself, as it does to a listener or a `catch`. */
  writeToReceived(admits: ElementFilter): ts.Node | undefined {
    const visit = this.received().find((each) => this.writeAt(each) && admits({ ...each, isCertain: false }));
    return visit && this.writeAt(visit);
  }

  private readonly readUnder = memoise((name: string): Visit[] =>
    this.flow.forwardFrom(this.flow.references.membersNamed(name).filter(this.hasUntypedOwner), {
      admits: ({ isCertain, state }) => isCertain && state.value.kind !== 'stored',
    }),
  );

  private readonly received = lazy((): Visit[] => {
    const { solver, graph, code } = this.flow;
    const starts = receiversIn(code, this.links).map(({ at, keys }) =>
      solver.start(graph.valueOf(at), 'forward', keys),
    );
    return search(solver, starts, { admits: ({ isCertain }) => isCertain });
  });

  /** `error.handled = true` shows that what came is some other object. */
  private writeAt({ state }: Visit): ts.Node | undefined {
    const { flow } = this;
    return flow.usesAt(state).find(({ kind, at }) => kind === 'writes' && !flow.namesPropertyOfObject(at))
      ?.at;
  }
}

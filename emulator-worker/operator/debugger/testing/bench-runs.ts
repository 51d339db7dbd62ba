/** Runs CCW statements on the workbench. */
import type { OperationDetail } from '../../../../shared/protocol/debugger-trace';
import type { BenchSetup } from '../../../../shared/protocol/debugger-workbench';
import type { Medium } from '../workbench/bench-media';
import { assembleBench } from '../workbench/bench-source';
import { Workbench } from '../workbench/workbench';

type Options = Partial<BenchSetup> & { given?: Medium };

/** Statements may be parted by semicolons. It stands before START I/O. */
export function benchWith(model: string, statements: string, options: Options = {}): Workbench {
  const source = statements.replaceAll(/ *; */g, '\n');
  const program = assembleBench(source);
  if (program.problems.length > 0) throw new Error(JSON.stringify(program.problems));
  const medium = options.given
    ? ({ kind: 'library', id: '' } as const)
    : ({ kind: 'sample' } as const);
  return new Workbench({ medium, ...options, source, model }, program, options.given);
}

export function finish(bench: Workbench): OperationDetail {
  bench.debugger.control.resume();
  return bench.debugger.operations.detail(0);
}

export function runChain(model: string, statements: string, options?: Options): OperationDetail {
  return finish(benchWith(model, statements, options));
}

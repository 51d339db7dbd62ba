/** The debugger's part of the page's contract, carried out. */
import { typeOfDevice } from '../../../../shared/machines/device-types';
import type {
  DebuggerControls,
  DebuggerState,
  Subject,
} from '../../../../shared/protocol/debugger';
import type { Timekeeper } from '../../../operator/debugger/control/control';
import { Debugger } from '../../../operator/debugger/debugger';
import { exportTrace } from '../../../operator/debugger/showing/export';
import { openPathsOf } from '../../../operator/debugger/showing/open-paths';
import type { Tracing } from '../../../operator/debugger/tracing';
import { benchDevices, benchFor } from '../../../operator/debugger/workbench/bench-media';
import { assembleBench } from '../../../operator/debugger/workbench/bench-source';
import { sourceOf } from '../../../operator/debugger/workbench/chain-to-source';
import { checkBench, Workbench } from '../../../operator/debugger/workbench/workbench';
import { OperatorError } from '../../../operator/operator-error';
import type { Host } from '../host';

/** A method of the contract, which here may also give its answer at once. */
type Method<Name extends keyof DebuggerControls> = (
  ...values: Parameters<DebuggerControls[Name]>
) => ReturnType<DebuggerControls[Name]> | Awaited<ReturnType<DebuggerControls[Name]>>;

export type Methods = { readonly [Name in keyof DebuggerControls]: Method<Name> };

const FILE_KINDS = {
  text: { fileName: 'trace.txt', type: 'text/plain' },
  json: { fileName: 'trace.json', type: 'application/json' },
} as const;

export class DebuggerSession {
  readonly methods: Methods = { ...this.queries(), ...this.controls(), ...this.benchMethods() };

  /** One for the user's room, and one for a room that is being visited. */
  private readonly debuggers = new WeakMap<Tracing, Debugger>();
  private workbench: Workbench | undefined;

  constructor(
    private readonly host: Host,
    private readonly tracing: () => Tracing,
  ) {}

  get state(): DebuggerState {
    return { room: this.room.state, workbench: this.workbench?.debugger.state ?? null };
  }

  /** The page may go back by other ways than the debugger's. */
  wentBack(): void {
    this.room.control.stopFor('went-back');
    this.room.control.lookout.stopped();
  }

  private get room(): Debugger {
    const tracing = this.tracing();
    const known = this.debuggers.get(tracing) ?? new Debugger(tracing, timekeeperOf(this.host));
    this.debuggers.set(tracing, known);
    return known;
  }

  private of(subject: Subject): Debugger {
    if (subject === 'room') return this.room;
    if (!this.workbench) throw new OperatorError('No chain has been started on the workbench.');
    return this.workbench.debugger;
  }

  private queries(): Pick<Methods, Extract<keyof Methods, `trace${string}`> | 'exportTrace'> {
    return {
      traceOperations: (subject, ...window) => this.of(subject).operations.page(...window),
      traceRowOf: (subject, filter, id) => this.of(subject).operations.rowOf(filter, id),
      traceOperation: (subject, id) => this.of(subject).operations.detail(id),
      traceTimeline: (subject, ...window) => this.of(subject).timeline(...window),
      traceMedium: (subject, id, ccwAddress) => this.of(subject).medium(id, ccwAddress),
      traceLine: (line) => this.room.operations.writerOf(line),
      traceOpens: () => openPathsOf(this.room.operations),
      exportTrace: (subject, format, filter) => {
        const { fileName, type } = FILE_KINDS[format];
        const parts = [...exportTrace(this.of(subject).operations, format, filter)];
        return { fileName, contents: new Blob(parts, { type }) };
      },
    };
  }

  private controls(): Omit<Methods, `trace${string}` | 'exportTrace' | `bench${string}`> {
    return {
      addBreakpoint: (subject, breakpoint) => this.of(subject).addBreakpoint(breakpoint),
      enableBreakpoint: (subject, id, enabled) => this.of(subject).enableBreakpoint(id, enabled),
      removeBreakpoint: (subject, id) => this.of(subject).removeBreakpoint(id),
      pause: (subject) => this.of(subject).control.pause(),
      resume: (subject) => this.of(subject).control.resume(),
      step: (subject, unit, filter) => this.of(subject).control.step(unit, filter),
      stepBack: (subject, unit, { filter, choice } = {}) =>
        this.of(subject).control.stepBack(unit, filter, choice),
      backToOperation: (subject, id, choice) =>
        this.of(subject).control.backToOperation(id, choice),
      backToTime: (subject, time, choice) => this.of(subject).control.goBack({ time }, {}, choice),
      readStorage: (subject, address, length) => this.of(subject).readStorage(address, length),
      alterStorage: (subject, address, bytes) =>
        this.of(subject).control.alterStorage(address, bytes),
      alterCcw: (subject, address, ccw) => this.of(subject).control.alterCcw(address, ccw),
      chainAt: (subject, address, deviceAddress) =>
        this.of(subject).chainAt(address, deviceAddress),
      listCode: (address, count) => this.room.listCode(address, count),
      findSymbols: (prefix) => this.room.findSymbols(prefix),
      controlBlock: (name, where) => this.room.controlBlock(name, where),
    };
  }

  private benchMethods(): Pick<Methods, Extract<keyof Methods, `bench${string}`>> {
    return {
      benchDevices,
      benchCheck: (setup) => checkBench(setup),
      benchStart: async (setup, how) => {
        const program = assembleBench(setup.source);
        const assembly = checkBench(setup, program);
        if (!assembly.chain) return assembly;
        const { medium } = setup;
        const isFromLibrary = medium.kind === 'library' && benchFor(setup.model).takes !== null;
        const given = isFromLibrary ? await this.host.library.open(medium.id) : undefined;
        const earlier = this.workbench;
        this.workbench = new Workbench(setup, program, given);
        if (earlier) this.workbench.succeed(earlier);
        if (how === 'run') this.workbench.debugger.control.resume();
        return assembly;
      },
      benchSetupOf: (subject, id) => {
        const { operations, tracing } = this.of(subject);
        const { start } = operations.read(id);
        const { kind, model } = start.device;
        if (kind === 'none')
          throw new OperatorError('That chain was for an address with no device.');
        const item = start.medium && this.host.library.recordOf(start.medium);
        return {
          source: sourceOf(operations.detail(id), start, tracing.room.machine.storage),
          model: typeOfDevice({ kind, model }).name,
          medium: item ? { kind: 'library', id: item.id } : { kind: 'sample' },
          ring: start.medium && 'ring' in start.medium ? start.medium.ring : undefined,
        };
      },
    };
  }
}

function timekeeperOf(host: Host): Timekeeper {
  return {
    get isHeld() {
      return host.pacer.isHeld;
    },
    hold: () => host.hold(),
    release: () => host.release(),
    goBack: (goal, choice) => host.goBack(goal, choice),
  };
}

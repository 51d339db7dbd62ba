/** Code that enters and leaves a block, and that calls a procedure or the library. */
import { toEbcdic } from '../../../../../shared/ebcdic';
import { Storage } from '../../../../machine/storage';
import { DsaOffset, HeaderOffset, Register, TcaOffset } from '../../interface/control-blocks';
import {
  Addressing,
  encodeDed,
  OperandEntry,
  OperandOffset,
  ServiceList,
} from '../../interface/service-call';
import { bytesOf } from '../tree/constants';
import { known, split } from '../tree/integers';
import type { Fixup } from '../tree/static-storage';
import type { Expression, Label, Operand, Step, Variable } from '../tree/tree';
import { addressOf, type Context, frameLength, loadInteger, regionOffset } from './binary';
import { at, Mask } from './emitter';

const { Program, Tca, Dsa, Link, Branch } = Register;

/** An entry point is a branch, seven letters of its name, and its own offset in the program. */
const Entry = { NameLength: 7, Offset: 12, Code: 16 } as const;

export function generateEntry(
  context: Context,
  { label, name, description, isExternal }: Step & { kind: 'enter' },
): void {
  const { code } = context;
  if (code.code.length % 4 !== 0) code.rr('BCR', 0, 0);
  code.place(label);
  code.rx('BC', Mask.Always, at(Branch, Entry.Code));
  code.data([Math.min(name.length, Entry.NameLength), ...toEbcdic(name, Entry.NameLength)]);
  code.fixups.push({ at: code.code.length, label, addend: 0, kind: 'offset' });
  code.data([0, 0, 0, 0]);
  code.rs('STM', Link, Tca, at(Dsa, DsaOffset.Registers));
  code.rr('LR', Program, Branch);
  code.rx('S', Program, at(Branch, Entry.Offset));
  if (isExternal) findTca(context, label);

  const [previous, own, end] = [2, 3, 4];
  const hasRoom: Label = { area: 'code' };
  code.rx('L', previous, at(Tca, TcaOffset.CurrentDsa));
  code.rx('L', own, at(previous, DsaOffset.Nab));
  code.loadInteger(end, frameLength(context.frame));
  code.rr('AR', end, own);
  code.rx('C', end, at(Tca, TcaOffset.EndOfStack));
  code.branch(Mask.Low | Mask.Equal, hasRoom);
  generateService(context, 'NOSTACK', []);
  code.place(hasRoom);
  code.rx('ST', Dsa, at(own, DsaOffset.BackChain));
  code.rr('LR', Dsa, own);
  code.rx('ST', previous, at(Dsa, DsaOffset.Previous));
  code.rx('ST', end, at(Dsa, DsaOffset.Nab));
  code.rx('ST', Program, at(Dsa, DsaOffset.Program));
  code.rx('ST', 1, at(Dsa, DsaOffset.Arguments));
  code.rx('ST', 0, at(Dsa, DsaOffset.Descriptors));
  code.ss('MVC', 4, at(Dsa, DsaOffset.Environment), at(Tca, TcaOffset.Environment));
  code.ss('XC', 4, at(Dsa, DsaOffset.OnChain), at(Dsa, DsaOffset.OnChain));
  code.scoped(() => code.rx('ST', code.addressOf(description).base, at(Dsa, DsaOffset.Block)));
  code.rx('ST', Dsa, at(Tca, TcaOffset.CurrentDsa));
}

/** The caller may be an assembler program, with anything in register 12 and no PL/I started yet. */
function findTca({ code }: Context, entry: Label): void {
  const lengthOfStart = 12;
  code.rx('L', Tca, at(Program, HeaderOffset.Anchor));
  code.rx('L', Tca, at(Tca));
  code.rr('LTR', Tca, Tca);
  code.rx(
    'BC',
    Mask.Always - Mask.Equal,
    at(Branch, code.code.length - entry.offset! + lengthOfStart),
  );
  code.rr('LR', 2, Branch);
  code.rx('L', Branch, at(Program, HeaderOffset.StartCalled));
  code.rr('BCR', Mask.Always, Branch);
}

export function generateReturn({ code }: Context): void {
  code.ss('MVC', 4, at(Tca, TcaOffset.CurrentDsa), at(Dsa, DsaOffset.Previous));
  code.rx('L', Dsa, at(Dsa, DsaOffset.BackChain));
  code.rs('LM', Link, Tca, at(Dsa, DsaOffset.Registers));
  code.rr('SR', Branch, Branch);
  code.rr('BCR', Mask.Always, Link);
}

export function generateCall(
  context: Context,
  { entry, environment, list, descriptors }: Step & { kind: 'call' },
): void {
  const { code } = context;
  if (environment)
    code.scoped(() =>
      code.rx('ST', loadInteger(context, environment), at(Tca, TcaOffset.Environment)),
    );
  const target = loadInteger(context, entry);
  [descriptors, list].forEach((address, register) => {
    if (address) code.scoped(() => code.rx('LA', register, addressOf(context, address)));
    else code.rr('SR', register, register);
  });
  code.rr('LR', Branch, target);
  code.rr('BALR', Link, Branch);
}

export function generateService(
  context: Context,
  name: string,
  operands: readonly Operand[],
): void {
  const { code } = context;
  const storage = new Storage(ServiceList.length + OperandEntry.length * operands.length);
  const list = ServiceList.at(storage, 0);
  list.name = name;
  list.count = operands.length;
  const fixups = operands.flatMap((operand, index) =>
    operand
      ? describe(
          context,
          operand,
          OperandEntry.at(storage, ServiceList.length + OperandEntry.length * index),
        )
      : [],
  );
  code.far(
    'LA',
    1,
    1,
    code.statics.constant({ bytes: storage.read(0, storage.size), fixups }, false),
  );
  code.rx('BAL', Link, at(Tca, TcaOffset.ServiceCall));
}

type Described = ReturnType<typeof OperandEntry.at>;

function describe(context: Context, operand: NonNullable<Operand>, entry: Described): Fixup[] {
  const { statics } = context.code;
  const refer = (field: number, target: Label): Fixup => ({
    at: entry.origin + field,
    target,
    kind: 'offset3',
  });
  const fixups = [
    refer(OperandOffset.Ded, statics.constant({ bytes: encodeDed(operand.type) }, false)),
  ];
  if (operand.kind === 'integer') {
    entry.addressing = Addressing.Immediate;
    entry.immediate = operand.value;
    return fixups;
  }
  if (operand.kind === 'constant') {
    entry.addressing = Addressing.Program;
    entry.length = operand.length?.value ?? 0;
    return [
      ...fixups,
      refer(OperandOffset.Displacement, statics.constant({ bytes: bytesOf(operand) }, false)),
    ];
  }
  const [anchor, offset] = split(operand.address);
  const bit = operand.kind === 'variable' ? known(operand.bit ?? 0) : 0;
  if (
    anchor?.kind === 'frame' &&
    anchor.frame === context.frame &&
    bit !== undefined &&
    offset >= 0
  ) {
    entry.addressing = operand.kind === 'result' ? Addressing.Result : Addressing.Dsa;
    entry.displacement = regionOffset(anchor.frame, anchor.region) + offset;
    entry.bit = bit;
  } else if (anchor?.kind === 'label' && bit !== undefined && offset >= 0) {
    entry.addressing = Addressing.Program;
    entry.displacement = offset;
    entry.bit = bit;
    fixups.push(refer(OperandOffset.Displacement, anchor.label));
  } else {
    entry.addressing = Addressing.Indirect;
    entry.displacement = inScratch(context, () => locator(context, operand as Variable));
  }
  const length: Expression | undefined = operand.kind === 'variable' ? operand.length : undefined;
  entry.lengthIsIndirect = known(length ?? 0) === undefined;
  entry.length = known(length ?? 0) ?? inScratch(context, () => loadInteger(context, length!));
  return fixups;
}

/** Gives the displacement in the TCA of a word that has the value of the register. */
function inScratch({ code }: Context, load: () => number): number {
  const word = code.scratch(4);
  code.scoped(() => code.rx('ST', load(), word));
  return word.displacement;
}

function locator(context: Context, { type, address, bit }: Variable): number {
  const { code } = context;
  const register = loadInteger(context, address);
  if (type.kind !== 'bit') return register;
  code.rx('LA', register, at(register));
  code.shift('SLL', register, 3);
  if (bit) code.rr('AR', register, loadInteger(context, bit));
  return register;
}

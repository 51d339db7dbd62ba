import { describe, expect, it } from 'vitest';
import { hexBytes } from '../../shared/format';
import type { Model } from '../../shared/model';
import { SECOND } from './clock';
import { assembleImage, iplDeck, iplTape, mountTape } from './cpu/testing/stand-alone';
import { CardReader } from './devices/card-reader';
import { Machine } from './machine';
import { K } from './storage';

const [READER, TAPE, OUTPUT] = [0x00c, 0x180, 0x181];

/** Writes its load address to a tape, then the address of that tape's interruption, and halts. */
function reporter(mode: string, enabled: string, loadAddress: number, ioAddress: number) {
  return assembleImage(`
           DC X'00${mode}0000',A(BEGIN)
           ORG ZERO+X'78'; DC X'00${mode}0000',A(ENDED)
           ORG ZERO+X'200'
    WAIT:  DC X'${enabled}${mode[0]}${mode === '08' ? 'A' : '2'}0000',F'0'
    HALT:  DC X'00020000',X'0000600D'
    WRITE: CCW 1,UNIT,0,2
    UNIT:  DS H
    COUNT: DC H'2'
    BEGIN: MVC UNIT,${loadAddress}
    AGAIN: LA 1,WRITE; ST 1,X'48'; SIO X'181'; BNZ AGAIN
    IDLE:  LPSW WAIT
    ENDED: CLI ${ioAddress + 1},X'81'; BNE IDLE; MVC UNIT,${ioAddress}
           LH 2,COUNT; BCTR 2,0; STH 2,COUNT; LTR 2,2; BNZ AGAIN; LPSW HALT`);
}

/** Fills 6K of virtual storage that it pages in on demand, and writes it by indirect addressing. */
const PAGER = assembleImage(`
            DC X'00080000',A(BEGIN)
            ORG ZERO+X'68'; DC X'00080000',A(FAULT)
            ORG ZERO+X'200'
  SEGMENTS: DC X'F0',AL3(PAGES),15F'1'
  PAGES:    DC H'0',31H'4'
  HALT:     DC X'000A0000',X'0000600D'
  WRITE:    CCW 1,LIST,X'04',6144
  LIST:     DS 3F
  CONTROLS: DC X'00400000',A(SEGMENTS)
  FIELDS:   DC A(X'8000',6144,0,X'C1000000')
  FRAME:    DC H'160'
  BEGIN:    LCTL 0,1,CONTROLS; STOSM LIST,4
            LM 2,5,FIELDS; MVCL 2,4; L 2,FIELDS; MVI 0(2),1; MVI 2048(2),2
            LRA 3,0(2); LRA 4,2048(2); LA 2,2048(2); LRA 5,2048(2); STM 3,5,LIST
            LA 1,WRITE; ST 1,X'48'; SIO X'181'
  DRAIN:    TIO X'181'; BNZ DRAIN; LPSW HALT
  FAULT:    L 8,X'90'; SRL 8,10; LH 9,FRAME; STH 9,PAGES(8)
            SH 9,=H'24'; STH 9,FRAME; LPSW X'28'
            LTORG`);

function written(image: Uint8Array, unit: number, model?: Model): Uint8Array[] {
  const machine = new Machine({ storageSize: 64 * K, model });
  const reader = new CardReader(READER, machine.clock);
  machine.channels.attach(reader);
  reader.load(iplDeck(image), true);
  mountTape(machine, TAPE, iplTape(image));
  const output = mountTape(machine, OUTPUT);
  machine.load(unit);
  expect(machine.run(10 * SECOND)).toBe('disabled-wait');
  expect(machine.cpu.instructionAddress).toBe(0x600d);
  return output.blocks.flatMap((block) => (block.kind === 'mark' ? [] : [block.data]));
}

describe.each([
  ['a card deck', READER, '000C'],
  ['a tape', TAPE, '0180'],
])('loading %s', (_, unit, address) => {
  it.each(['System/360', 'System/370'] as const)('in basic-control mode on a %s', (model) => {
    const blocks = written(reporter('00', 'FE', 0x02, 0x3a), unit, model);
    expect(blocks.map((block) => hexBytes(block))).toEqual([address, '0181']);
  });

  it('in extended-control mode', () => {
    const blocks = written(reporter('08', '02', 0xba, 0xba), unit);
    expect(blocks.map((block) => hexBytes(block))).toEqual([address, '0181']);
  });

  it('that pages on demand', () => {
    const expected = new Uint8Array(6 * K).fill(0xc1);
    [expected[0], expected[2 * K]] = [1, 2];
    expect(written(PAGER, unit)).toEqual([expected]);
  });
});

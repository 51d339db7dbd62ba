import { describe, expect, it } from 'vitest';
import { PunchCommand, TapeCommand } from '../../shared/ccw';
import { UnitStatus } from '../../shared/csw';
import { deckToText } from '../../shared/decks/write-deck';
import { Pack } from '../media/pack';
import { Reel } from '../media/reel';
import { parseAction } from './action-notation';
import { deviceOfDosType, STANDARD_MACHINE } from './machine-description';
import { bareRoom } from './testing/bare-room';
import { StandAlone } from './testing/stand-alone';
import { TestOperator } from './testing/test-operator';

const PRINT_AND_SPACE = 0x09;

describe('the machine room', () => {
  it('carries a card to the printer, the punch and a reel', () => {
    const program = new StandAlone()
      .awaitStatus(UnitStatus.Attention)
      .read(0x00c)
      .io(0x00e, PRINT_AND_SPACE)
      .io(0x00d, PunchCommand.Punch)
      .io(0x181, TapeCommand.Write)
      .halt();
    const operator = bareRoom(program).feed('ONE CARD').mount(0x181).play('## LOAD 180').request();
    expect(operator.printer).toBe('ONE CARD\n');
    expect(deckToText(operator.punched)).toBe('ONE CARD\n');
    expect(operator.reelOn(0x181).dataBytes).toBe(20);
  });

  it('mounts a reel with its ring and marker, and takes it off any other drive', () => {
    const reel = new Reel();
    const operator = bareRoom().play('## MOUNT 181 a\n## MOUNT 182 a NORING EOT=600', { a: reel });
    expect(operator.room.device(0x181, 'tape').reel).toBeUndefined();
    expect(operator.reelOn(0x182)).toBe(reel);
    expect(reel).toMatchObject({ ring: false, marker: { imageBytes: 600 } });

    operator.play('## RING 182 IN\n## BADSPOT 182 3\n## BADSPOT 182 3 PERMANENT');
    expect(reel).toMatchObject({ ring: true, badSpots: [{ position: 3, failures: 'permanent' }] });
  });

  it.each([
    ['JAM', 0x00c, '00C'],
    ['NOPAPER', 0x00e, '00E'],
    ['NOTREADY', 0x181, '181'],
    ['NOTREADY', 0x191, '191'],
  ])('drops ready on %s until the operator sees to it', (verb, address, cuu) => {
    const operator = bareRoom().feed('CARD').mount(0x181).mount(0x191, new Pack('2314'));
    const device = operator.room.deviceAt(address);
    operator.play(`## ${verb} ${cuu}`);
    expect(device?.isReady).toBe(false);
    operator.play(`## READY ${cuu}`);
    expect(device?.isReady).toBe(true);
  });

  it('alters and steps a stopped CPU', () => {
    const operator = bareRoom().play(
      '## ALTER 2000 1A12\n## REGISTER 1 5\n## REGISTER 2 A\n## PSW 0 2000\n## STEP',
    );
    const { cpu } = operator.room.machine;
    expect([cpu.gpr[1], cpu.instructionAddress, cpu.stopped]).toEqual([15, 0x2002, true]);
  });

  it.each([
    ['LOAD 2FF', 'There is no device at 2FF.'],
    ['LOAD 00E', '00E is a printer, not a disk drive or tape drive or card reader.'],
    ['MOUNT 00C a', '00C is a card reader, not a tape drive or disk drive.'],
    ['MOUNT 020 a', 'There is no device at 020.'],
    ['RING 181 IN', 'There is no reel on 181.'],
    ['READY 191', 'There is no pack on 191.'],
    ['ALTER 7FFFF 0102', 'Storage ends at 07FFFF.'],
    ['REGISTER 16 0', 'The general registers are 0 to 15.'],
  ])('refuses %s', (text, message) => {
    const operator = bareRoom();
    expect(() => operator.room.perform(parseAction(text))).toThrow(message);
    expect(operator.sheetText).toBe('');
  });

  it('refuses a pack of the wrong model, and altering while the CPU runs', () => {
    const operator = bareRoom(new StandAlone().idle()).play('## LOAD 180');
    expect(() => operator.mount(0x191, new Pack('2311'))).toThrow(
      'A 2311 pack does not fit the 2314 drive',
    );
    expect(() => operator.play('## ALTER 0 00')).toThrow('Press STOP first');
  });

  it('says why the keyboard is locked, and which key it lacks', () => {
    const operator = bareRoom(new StandAlone().ask().idle());
    expect(() => operator.room.enter('x')).toThrow('The keyboard is locked. The CPU is stopped');
    operator.play('## LOAD 180');
    expect(() => operator.room.enter('5 €')).toThrow('The keyboard has no key for "€".');
    expect(operator.type('x‘180’').console).toEqual(["? <<x'180'>>"]);
    expect(() => operator.room.enter('x')).toThrow('Press REQUEST');
  });
});

describe('wheeling in a device', () => {
  it('happens for a reel at a free address, on the standard machine alone', () => {
    expect(bareRoom().mount(0x280).room.device(0x280, 'tape').isReady).toBe(true);
    const fixed = new TestOperator({ ...STANDARD_MACHINE, grows: false });
    expect(() => fixed.mount(0x280)).toThrow('There is no device at 280.');
  });

  it.each([
    ['2400T7', { kind: 'tape', tracks: 7 }],
    ['2400T9', { kind: 'tape', tracks: 9 }],
    ['1403U', { kind: 'printer', model: '1403U' }],
    ['2540P', { kind: 'punch', model: '2540' }],
    ['2501', { kind: 'reader', model: '2501' }],
    ['2311', { kind: 'disk', model: '2311' }],
    ['2319', { kind: 'disk', model: '2314' }],
  ])('knows what ADD means by %s', (type, device) => {
    expect(deviceOfDosType(0x280, type)).toMatchObject(device);
  });
});

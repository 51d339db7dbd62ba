import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { STANDARD_MACHINE } from './description';
import { describeMachineProblem, machineFileOf, readMachineFile } from './machine-file';

const SMALL = { version: 1, storage: '64K', devices: [{ address: '009', type: '1052' }] };

const problemsOf = (value) => readMachineFile(value).problems.map(describeMachineProblem);

describe('a machine file', () => {
  it('holds the standard machine, with ranges', () => {
    const file = machineFileOf(STANDARD_MACHINE);
    expect(file.devices.map(({ address, type }) => `${address} ${type}`)).toEqual([
      '00C 2540R',
      '00D 2540P',
      '00E 1403',
      '01F 1052',
      '180-187 2400',
      '190-192 2314',
    ]);
    expect(readMachineFile(JSON.parse(JSON.stringify(file))).description).toMatchObject(
      STANDARD_MACHINE,
    );
  });

  it('takes the numbers that YAML makes of addresses and types', () => {
    const devices = [{ address: 280, type: 2401, tracks: 7 }];
    expect(
      readMachineFile({ ...SMALL, model: 'System/360', codePage: 37, loadUnit: 280, devices })
        .description,
    ).toEqual({
      model: 'System/360',
      storageSize: 65536,
      codePage: '037',
      loadUnit: 0x280,
      grows: false,
      devices: [{ deviceAddress: 0x280, kind: 'tape', model: '2401', tracks: 7 }],
    });
  });

  const device = (fields) => ({ devices: [...SMALL.devices, fields] });
  it.each([
    [{ version: undefined }, 'version: give 1'],
    [{ version: 2, colour: 'red' }, 'version: version 2 is from a later release'],
    [{ storage: 64 }, 'storage: give a multiple of 4K'],
    [{ storage: '17M' }, 'not "17M"'],
    [{ model: '390' }, 'model: give one of System/360, System/370, not "390"'],
    [{ codePage: '999' }, 'codePage: give one of 037'],
    [{ loadUnit: '009' }, 'loadUnit: give the address of a tape drive'],
    [{ storrage: '64K' }, 'storrage: there is no such field'],
    [{ devices: [] }, 'devices: a machine needs at least one device'],
    [device({ address: '1000', type: '2400' }), 'devices[1].address: give an address'],
    [device({ address: '183-180', type: '2400' }), 'devices[1].address: give an address'],
    [device({ address: '8-A', type: '2400' }), 'there is already a device at 009'],
    [device({ address: '180', type: '3480' }), 'devices[1].type: give one of 1052'],
    [device({ address: '180', type: '2400', tracks: 8 }), 'devices[1].tracks: give 7 or 9'],
    [device({ address: '00E', type: '1403', tracks: 9 }), 'only a tape drive has tracks'],
    [device({ address: '100-FFF', type: '2400' }), 'devices[1]: a machine has at most 256'],
  ])('names the faulty field of %j', (change, message) => {
    expect(problemsOf({ ...SMALL, ...change })).toEqual([expect.stringContaining(message)]);
  });

  it('gives a description or a problem, whatever it is given', () => {
    const entry = fc.record({
      address: fc.oneof(fc.stringMatching(/^[0-9A-G]{1,3}(-[0-9A-F]{2})?$/), fc.jsonValue()),
      type: fc.constantFrom('1403', '2400', 2314, null),
    });
    const near = fc.record({ devices: fc.array(entry, { maxLength: 3 }) });
    const files = fc.oneof(
      fc.jsonValue(),
      near.map((fields) => ({ ...SMALL, ...fields })),
    );
    fc.assert(
      fc.property(files, (value) => {
        const { description, problems } = readMachineFile(value);
        expect(description === undefined).toBe(problems.length > 0);
        if (!description) return;
        expect(readMachineFile(machineFileOf(description)).description).toEqual(description);
      }),
      { numRuns: 300, seed: 1 },
    );
  });
});

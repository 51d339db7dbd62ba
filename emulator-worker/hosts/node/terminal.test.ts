import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { expect, it, vi } from 'vitest';
import { UnitStatus } from '../../../shared/csw';
import { StandAlone } from '../../operator/testing/stand-alone';
import { Workplace } from './testing/workplace';

const Ctrl = { C: '\x03', D: '\x04', R: '\x12', X: '\x18' };

function sitDown(program: StandAlone, ending: 'idle' | 'spin') {
  const work = new Workplace({
    'm.cnf': '01F 1052\n180 3420 ipl.aws',
    'ipl.aws': program[ending](),
  });
  const [input, output] = [new PassThrough(), new PassThrough()];
  let screen = '';
  output.on('data', (data) => (screen += stripVTControlCharacters(String(data))));
  const outcome = work.run('run --config @m.cnf --ipl 180', { input, output });
  const press = async (keys: string, answer: string) => {
    input.write(keys);
    await vi.waitFor(() => expect(screen).toContain(answer), { timeout: 60_000, interval: 5 });
    screen = '';
  };
  return { press, input, outcome };
}

it('lets a person be the operator', async () => {
  const program = new StandAlone().awaitStatus(UnitStatus.Attention).ask().ask().say('buffer');
  const { press, input, outcome } = sitDown(program, 'idle');
  await press('', 'Ctrl-R: REQUEST');
  await press('too soon\r', 'The keyboard is locked');
  await press('## help\r', '## MOUNT cuu FILE');
  await press('## MOUNT 180 none.aws\r', 'cannot read none.aws');
  await press(Ctrl.R, '## REQUEST\n? ');
  await press(`oops${Ctrl.X}`, '## CANCEL oops');
  await press('hello\r', '? <<hello>>\nhello ');
  input.write(Ctrl.D);
  expect((await outcome).status).toBe(0);
});

it('takes an action, and Ctrl-C, while a program loops', async () => {
  const { press, input, outcome } = sitDown(new StandAlone().say('LOOPING'), 'spin');
  await press('', 'LOOPING');
  await press('## stop\r', 'The CPU is stopped');
  await press('## start\r', '## START');
  input.write(Ctrl.C);
  expect((await outcome).status).toBe(130);
});

import { expect, test } from 'vitest';
import type { DosState } from '../../shared/dos-state';
import { typeOn } from '../console/sheet';
import { promptOf, situationOf } from './situation';

/** The sheet is in script notation. The keyboard is unlocked unless a device is awaited. */
function situation(script: string, jobName = 'NO NAME', more: Partial<DosState> = {}) {
  const typing = script
    .split(/<<(.*?)>>\n/)
    .map((text, i) => (i % 2 ? { by: 'operator', text: `${text}\n` } : { by: 'system', text }));
  return situationOf({
    dos: {
      stage: 'running',
      partitions: [{ id: 'BG', origin: 0, size: 0, jobName, activity: { kind: 'event' } }],
      awaitedDevices: [],
      ...more,
    },
    panel: {
      psw: [0xff060000, 0],
      lights: { system: false, manual: false, wait: true, load: false },
    },
    proceed: !more.awaitedDevices,
    sheet: typeOn([], typing as Parameters<typeof typeOn>[1]),
  });
}

const WRONG_REEL = 'BG 222222\n   4112A VOL SERIAL NO. ERROR  TLBL=111111 TAPEIN    SYS004=185\n';

test.each([
  WRONG_REEL,
  `${WRONG_REEL}BG <<retry>>\nBG 4112A INVALID RESPONSE\n`,
  `${WRONG_REEL}F1 0S01I JOB OTHER CANCELLED\n`,
])('finds the message that the prompt belongs to', (sheet) => {
  expect(situation(`${sheet}BG `, 'READ')).toMatchObject({
    kind: 'message',
    message: { number: '4112A' },
    takesReply: true,
  });
});

test("an answered message is not taken for a program's question", () => {
  const sheet = `${WRONG_REEL}BG <<newtap>>\nBG WHO IS THERE?\nBG `;
  expect(situation(sheet, 'READ')).toEqual({ kind: 'question', jobName: 'READ' });
});

test("at the attention routine's prompt, only a device's message takes replies", () => {
  expect(situation('AR 0P60D  I  INTERV REQ FOR BG\nAR ')).toEqual({
    kind: 'message',
    message: { number: '0P60D', words: 'INTERV REQ FOR BG', line: 0 },
    takesReply: true,
  });
  expect(situation('AR 1S01D  INVALID STATEMENT.\nAR ').kind).toBe('attention');
});

test('tells a pause from a question', () => {
  expect(situation('BG // PAUSE MOUNT A REEL\nBG ', 'READ').kind).toBe('pause');
});

test('the end of the cards is explained only inside a job', () => {
  const sheet = 'BG 1C00A  ATTN. 0 0C.\nBG ';
  expect(situation(sheet).kind).toBe('between-jobs');
  expect(situation(sheet, 'READ').kind).toBe('message');
});

test('between jobs, says why the last was cancelled, but not an earlier one', () => {
  const cancelled = 'BG // JOB A\nBG 0S03I PROGRAM CHECK\n0S00I JOB A CANCELED\nBG EOJ A\n';
  const prompt = 'BG 1C00A  ATTN. 0 0C.\nBG ';
  expect(situation(cancelled + prompt)).toMatchObject({ message: { number: '0S03I' } });
  expect(situation(`${cancelled}BG // JOB B\nBG EOJ B\n${prompt}`)).toMatchObject({
    message: undefined,
  });
});

test('explains a message that wants an action and no reply', () => {
  const sheet = 'BG 0P08A      INTERV REQ SYS004=180\n   CCSW=0 SNS=40 CCB=0\n';
  expect(situation(sheet, 'READ', { awaitedDevices: [0x180] })).toMatchObject({
    message: { number: '0P08A' },
    takesReply: false,
  });
});

test.each([
  ['BG ', 'event', 'job-control'],
  ['F1 ', 'event', 'job-control'],
  ['F1 ', 'inactive', 'initiator'],
  ['AR ', 'event', 'attention'],
  [`${WRONG_REEL}BG `, 'event', undefined],
] as const)('knows who takes commands at %j, with the partition %s', (text, kind, prompt) => {
  const partitions = (['BG', 'F1'] as const).map((id) => ({
    id,
    origin: 0,
    size: 0,
    jobName: '',
    activity: { kind },
  }));
  const observation = {
    dos: { stage: 'running', partitions, awaitedDevices: [] },
    panel: {
      psw: [0xff060000, 0],
      lights: { system: false, manual: false, wait: true, load: false },
    },
    proceed: true,
    sheet: typeOn([], [{ by: 'system', text }]),
  } as const;
  expect(promptOf(observation, situationOf(observation))).toBe(prompt);
});

import { describe, expect, it } from 'vitest';
import { findMessage, MESSAGE_FAMILIES } from './catalogue';
import { COMMAND_MESSAGES, commandMessageLine } from './commands';
import { messageLine } from './message';
import { messageReference } from './reference';
import { TERMINATION_MESSAGES } from './termination';

describe('the message catalogue', () => {
  it('defines each number once', () => {
    const numbers = MESSAGE_FAMILIES.flatMap(({ messages }) =>
      messages.map(({ number }) => number),
    );
    expect(numbers.filter((number, index) => numbers.indexOf(number) !== index)).toEqual([]);
  });

  it('finds a message by its printed number, whatever the field in error', () => {
    const line = commandMessageLine(COMMAND_MESSAGES.invalidStatement, {}, 11);
    expect(line).toBe('1S0BD  INVALID STATEMENT.');
    expect(findMessage('1S0BD')).toBe(COMMAND_MESSAGES.invalidStatement);
    expect(findMessage('9Z99Z')).toBeUndefined();
  });

  it('pads values to their width, and refuses to leave one out', () => {
    const { jobCanceled } = TERMINATION_MESSAGES;
    expect(messageLine(jobCanceled, { task: 'JOB', name: 'A' })).toBe(
      '0S00I JOB A        CANCELED',
    );
    expect(() => messageLine(jobCanceled, { task: 'JOB' })).toThrow('needs a value for name');
  });

  it('is what docs/messages.md says: `npm run docs:messages` writes that anew', async () => {
    await expect(messageReference(MESSAGE_FAMILIES)).toMatchFileSnapshot('../../docs/messages.md');
  });
});

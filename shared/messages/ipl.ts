/** Messages of the IPL dialogue. */
import type { Message, Reply } from './message';

const IPL_STATEMENTS: readonly Reply[] = [
  {
    reply: 'SET DATE=mm/dd/yy,CLOCK=hh/mm/ss',
    effect: 'Sets the date and the time, and ends the dialogue.',
    example: 'SET DATE=06/15/75,CLOCK=09/00/00',
  },
  {
    reply: "ADD X'cuu',type",
    effect: 'Tells the system of one more device. Do this before SET.',
    example: "ADD X'280',2400T9",
  },
  {
    reply: "DEL X'cuu'",
    effect: 'Has the system forget a device. Do this before SET.',
    example: "DEL X'187'",
  },
];

export const IPL_MESSAGES = {
  giveStatements: {
    number: '0I10A',
    text: 'GIVE IPL CONTROL STATEMENTS',
    cause: 'The system has been loaded, and needs the date and time before it can start.',
    replies: IPL_STATEMENTS,
  },
  invalid: {
    number: '0I11I',
    text: 'PREVIOUS STATEMENT INVALID',
    cause:
      'The line is not ADD, DEL or SET, or has a fault. SET needs both DATE and CLOCK, with two ' +
      'digits in every part.',
    replies: IPL_STATEMENTS,
  },
  noSuchDevice: {
    number: '0I12I',
    text: 'DEL STATEMENT IS FOR NON-EXISTENT DEVICE',
    cause: 'The system has no device at that address.',
    replies: IPL_STATEMENTS,
  },
  noRoom: {
    number: '0I13I',
    text: 'CANNOT ADD PUB--INSUFFICIENT TABLE SPACE',
    cause: 'The table of devices is full. DEL makes room.',
    replies: IPL_STATEMENTS,
  },
  alreadyExists: {
    number: '0I15I',
    text: 'PUB ALREADY EXISTS',
    cause: 'The system already has a device at that address. To change its type, DEL it first.',
    replies: IPL_STATEMENTS,
  },
  setNotGiven: {
    number: '0I18A',
    text: 'SET STATEMENT NOT GIVEN',
    cause: 'The dialogue cannot end without the date and time.',
    replies: IPL_STATEMENTS,
  },
  complete: {
    number: '0I20I',
    text: 'DOS IPL COMPLETE',
    cause: 'The system is up, and job control is starting in the background.',
  },
} as const satisfies Record<string, Message>;

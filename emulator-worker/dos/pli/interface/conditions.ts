/** The ON-conditions. A condition's code, which linked programs hold, is its place in this list. */

export const CONDITIONS = [
  'CONVERSION',
  'FIXEDOVERFLOW',
  'OVERFLOW',
  'UNDERFLOW',
  'ZERODIVIDE',
  'SIZE',
  'STRINGRANGE',
  'STRINGSIZE',
  'SUBSCRIPTRANGE',
  'ERROR',
  'FINISH',
  'AREA',
  'CHECK',
  'CONDITION',
  'ENDFILE',
  'ENDPAGE',
  'KEY',
  'NAME',
  'RECORD',
  'TRANSMIT',
  'UNDEFINEDFILE',
] as const;

export type Condition = (typeof CONDITIONS)[number];

const ABBREVIATIONS: Readonly<Record<string, Condition>> = {
  CONV: 'CONVERSION',
  FOFL: 'FIXEDOVERFLOW',
  OFL: 'OVERFLOW',
  UFL: 'UNDERFLOW',
  ZDIV: 'ZERODIVIDE',
  STRG: 'STRINGRANGE',
  STRZ: 'STRINGSIZE',
  SUBRG: 'SUBSCRIPTRANGE',
  COND: 'CONDITION',
  UNDF: 'UNDEFINEDFILE',
};

export function conditionNamed(name: string): Condition | undefined {
  return ABBREVIATIONS[name] ?? CONDITIONS.find((each) => each === name);
}

export function conditionCode(condition: Condition): number {
  return CONDITIONS.indexOf(condition);
}

export function isFileCondition(condition: Condition): boolean {
  return conditionCode(condition) >= conditionCode('ENDFILE');
}

/** Zero for a condition that no prefix can disable. */
export function enablementBit(condition: Condition): number {
  const code = conditionCode(condition);
  return code < conditionCode('ERROR') ? 1 << code : 0;
}

/** Those before SIZE. */
export const ENABLED_BY_DEFAULT = enablementBit('SIZE') - 1;

/** The options of an ON statement. */
export const OnFlag = { Snap: 1, System: 2, Null: 4 } as const;

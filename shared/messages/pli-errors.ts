/**
 * The errors of a running PL/I program. Each has its ONCODE, and the condition that it raises; one
 * with no condition raises ERROR. Numbers and codes follow IBM's optimizing compiler, from memory.
 */
import type { Message } from './message';

export interface PliError extends Message {
  readonly oncode: number;
  readonly condition?: string;
}

export function pliError(
  number: number,
  oncode: number,
  condition: string,
  text: string,
  cause: string,
): PliError {
  const code = `IBM${String(number).padStart(3, '0')}I`;
  return { number: code, oncode, condition: condition || undefined, text, cause };
}

function signalled(number: number, oncode: number, condition: string): PliError {
  return pliError(
    number,
    oncode,
    condition,
    'BY SIGNAL STATEMENT',
    `The program signalled ${condition}, and had no on-unit for it.`,
  );
}

// prettier-ignore
export const PLI_SIGNALS: readonly PliError[] = [
  signalled(20, 600, 'CONVERSION'), signalled(100, 10, 'NAME'), signalled(120, 20, 'RECORD'),
  signalled(140, 40, 'TRANSMIT'), signalled(160, 50, 'KEY'), signalled(180, 70, 'ENDFILE'),
  signalled(190, 90, 'ENDPAGE'), signalled(200, 80, 'UNDEFINEDFILE'), signalled(280, 9, 'ERROR'),
  signalled(290, 4, 'FINISH'), signalled(300, 320, 'ZERODIVIDE'), signalled(320, 330, 'UNDERFLOW'),
  signalled(340, 340, 'SIZE'), signalled(362, 362, 'AREA'), signalled(400, 500, 'CONDITION'),
  signalled(410, 510, 'CHECK'), signalled(420, 520, 'SUBSCRIPTRANGE'), signalled(440, 150, 'STRINGSIZE'),
  signalled(460, 350, 'STRINGRANGE'), signalled(480, 310, 'FIXEDOVERFLOW'), signalled(500, 300, 'OVERFLOW'),
];

const error = pliError;

// prettier-ignore
export const PLI_ERRORS = {
  badFixedInput: error(22, 603, 'CONVERSION', 'ON F-FORMAT INPUT', 'A field read with the F format is not a decimal number. See that the format list matches the columns.'),
  badFloatInput: error(24, 606, 'CONVERSION', 'ON E-FORMAT INPUT', 'A field read with the E format is not a number.'),
  badBitInput: error(26, 609, 'CONVERSION', 'ON B-FORMAT INPUT', 'A field read with the B format has something other than 0 and 1.'),
  badNumber: error(28, 612, 'CONVERSION', 'IN CONVERSION FROM CHARACTER TO ARITHMETIC', 'Characters that are not a number were used as one.'),
  badListInput: error(29, 613, 'CONVERSION', 'IN CONVERSION FROM CHARACTER TO ARITHMETIC ON INPUT', 'GET found something other than a number for an arithmetic variable.'),
  badBits: error(31, 615, 'CONVERSION', 'IN CONVERSION FROM CHARACTER TO BIT', 'Characters other than 0 and 1 were used as a bit string or as a condition.'),
  badPicture: error(34, 618, 'CONVERSION', 'IN CONVERSION FROM CHARACTER TO PICTURE', 'A character is not of the kind that its place in the picture allows.'),
  badPictureInput: error(37, 621, 'CONVERSION', 'ON P-FORMAT INPUT', 'A field read with the P format does not match the picture.'),
  unknownName: error(101, 10, 'NAME', 'BECAUSE OF AN INVALID ASSIGNMENT IN THE STREAM FOR GET DATA', 'The data names a variable that is not in the list, or has a wrong subscript.'),
  endOfFile: error(181, 70, 'ENDFILE', '', 'The program read past the end of a file, and had no ON ENDFILE for it.'),
  endOfPage: error(191, 90, 'ENDPAGE', '', 'A PRINT file has gone past the last line of its page.'),
  attributeConflict: error(201, 81, 'UNDEFINEDFILE', 'BECAUSE OF CONFLICTING DECLARE AND OPEN ATTRIBUTES', 'The file was opened, or first used, in a way that its declaration rules out.'),
  unsuitableDevice: error(202, 82, 'UNDEFINEDFILE', 'BECAUSE THE DEVICE TYPE CONFLICTS WITH THE FILE ATTRIBUTES', 'The device of MEDIUM cannot do what the file needs, such as input from a printer.'),
  noMedium: error(204, 84, 'UNDEFINEDFILE', 'BECAUSE THE FILE HAS NO MEDIUM OPTION', 'Every file but SYSIN and SYSPRINT needs ENVIRONMENT(MEDIUM(SYSnnn,device)) in its declaration.'),
  badLineSize: error(207, 86, 'UNDEFINEDFILE', 'BECAUSE LINESIZE OR PAGESIZE IS OUT OF RANGE', 'The line does not fit the record or the device, or a size is less than 1.'),
  noWhen: error(281, 3, '', 'NO WHEN CLAUSE IS SATISFIED, AND THERE IS NO OTHERWISE', 'None of the choices of a SELECT group applied.'),
  zeroDivide: error(301, 320, 'ZERODIVIDE', '', 'The program divided by zero.'),
  underflow: error(321, 330, 'UNDERFLOW', '', 'A floating-point result is too small to hold, and has been taken as zero.'),
  sizeInOutput: error(341, 341, 'SIZE', 'IN AN I/O STATEMENT', 'A number does not fit the field that its format item gives it.'),
  size: error(342, 340, 'SIZE', '', 'A number has more digits on the left than the variable that it is assigned to.'),
  subscriptRange: error(421, 520, 'SUBSCRIPTRANGE', '', 'A subscript is outside the bounds of its array.'),
  stringSize: error(441, 150, 'STRINGSIZE', '', 'A string was cut short in an assignment.'),
  stringRange: error(461, 350, 'STRINGRANGE', '', 'SUBSTR was asked for characters outside its string.'),
  fixedOverflow: error(482, 310, 'FIXEDOVERFLOW', '', 'A fixed-point result has more than 15 decimal digits or 31 bits. A quotient takes all of them, so 25+1/3 overflows.'),
  overflow: error(501, 300, 'OVERFLOW', '', 'A floating-point result is larger than about 7.2E75.'),
  noFloatingPoint: error(530, 8091, '', 'FLOATING-POINT INSTRUCTIONS ARE NOT SUPPORTED ON THIS MACHINE', 'The program uses FLOAT data, and the processor lacks the floating-point feature.'),
  operation: error(531, 8091, '', 'OPERATION EXCEPTION', 'The program ran into something that is no instruction, often by a label or entry variable that has no value. Or the machine is a System/360, and compiled PL/I needs a System/370.'),
  privileged: error(532, 8092, '', 'PRIVILEGED OPERATION EXCEPTION', 'The program ran into an instruction that only the supervisor may use.'),
  execute: error(533, 8093, '', 'EXECUTE EXCEPTION', 'An EXECUTE instruction was aimed at another.'),
  protection: error(534, 8094, '', 'PROTECTION EXCEPTION', 'The program stored outside its partition: by a null pointer, a wild subscript, or a CONTROLLED variable that is not allocated.'),
  addressing: error(535, 8095, '', 'ADDRESSING EXCEPTION', 'The program used an address beyond the end of storage: a pointer or a subscript has no proper value.'),
  specification: error(536, 8096, '', 'SPECIFICATION EXCEPTION', 'An instruction was given an operand that it cannot have. A System/360 refuses the unaligned operands that compiled PL/I uses.'),
  data: error(537, 8097, '', 'DATA EXCEPTION', 'A FIXED DECIMAL or PICTURE variable was used before it was given a value, or holds something other than digits.'),
  negativeRoot: error(700, 1500, '', 'X IS LESS THAN ZERO IN SQRT(X)', 'A negative real number has no square root.'),
  badLogarithm: error(702, 1504, '', 'X IS NOT GREATER THAN ZERO IN LOG(X), LOG2(X) OR LOG10(X)', 'Only a positive number has a logarithm.'),
  angleTooLarge: error(704, 1506, '', 'ABS(X) IS TOO LARGE IN SIN, COS OR TAN', 'The angle is so large that none of its digits tell where in the circle it is.'),
  badArcTangent: error(708, 1510, '', 'X AND Y ARE BOTH ZERO IN ATAN(Y,X) OR ATAND(Y,X)', 'The origin has no direction.'),
  badAtanh: error(710, 1514, '', 'ABS(X) IS NOT LESS THAN 1 IN ATANH(X)', 'The argument is outside the range of TANH.'),
  badArcSine: error(712, 1518, '', 'ABS(X) IS GREATER THAN 1 IN ASIN(X) OR ACOS(X)', 'The argument is outside the range of SIN and COS.'),
  zeroPower: error(724, 1550, '', 'X IS ZERO AND Y IS NOT POSITIVE IN X**Y', 'Zero can only be raised to a positive power.'),
  negativePower: error(725, 1552, '', 'X IS NEGATIVE AND Y IS NOT A FIXED-POINT INTEGER IN X**Y', 'A negative number has a real power only if the exponent is a FIXED integer.'),
  badGoto: error(750, 9002, '', 'GOTO TO AN INVALID LABEL, OR INTO A BLOCK THAT IS NOT ACTIVE', 'A label variable has no value, or its block has ended.'),
  stringExceeded: error(802, 1002, '', 'GET OR PUT STRING EXCEEDS THE SIZE OF THE STRING', 'The data list needs more characters than the string has.'),
  notPrintFile: error(804, 1004, '', 'PAGE, LINE OR SKIP CANNOT BE USED ON THIS FILE OR STRING', 'PAGE and LINE need a PRINT file, and a string has no lines.'),
  wrongOperation: error(809, 1009, '', 'THE STATEMENT CONFLICTS WITH THE ATTRIBUTES OF THE FILE', 'The file is open for something else, such as input where the statement writes.'),
  notOpened: error(816, 1016, '', 'IMPLICIT OPEN WAS UNSUCCESSFUL', 'The UNDEFINEDFILE on-unit returned, and the file is still not open.'),
  endInField: error(818, 1018, '', 'UNEXPECTED END OF FILE IN STREAM INPUT', 'The data ended in the middle of a field or a quoted string.'),
  badFormat: error(850, 3000, '', 'A FORMAT ITEM HAS AN INVALID WIDTH OR NUMBER OF DIGITS', 'The operands of an F or E format item contradict each other.'),
  noFormat: error(851, 3004, '', '{name} IS NOT THE LABEL OF A FORMAT STATEMENT', 'The label variable of an R format item has some other value.'),
  stringTooLong: error(852, 3010, '', 'A STRING IS LONGER THAN 32767', 'Concatenation or REPEAT has made a string longer than PL/I allows.'),
  badFree: error(860, 3800, '', 'FREE OF {name}, WHICH IS NOT ALLOCATED', 'The pointer does not lead to storage that ALLOCATE gave, or that storage has been freed already.'),
  unlinked: error(870, 9250, '', 'THE ENTRY {name} IS NOT IN THE PROGRAM', 'The linkage editor found no procedure of that name. An array that is not declared is taken for one.'),
  nothingToRepair: error(880, 3790, '', 'ONSOURCE OR ONCHAR IS ASSIGNED TO OUTSIDE A CONVERSION ON-UNIT', 'These pseudo-variables stand for a field only while CONVERSION is being handled.'),
  endlessWait: error(890, 3911, '', 'WAIT FOR AN EVENT THAT NOTHING WILL COMPLETE', 'The event is incomplete, and no input or output statement is using it.'),
} as const;

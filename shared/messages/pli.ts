/**
 * The messages of the PL/I compiler, and those of the library that are not about one error in a
 * program. Only IBM008I is worded from IBM's manual; the other numbers are this system's own.
 */
import type { Message } from './message';

function message(number: string, text: string, cause: string): Message {
  return { number, text, cause };
}

/** In the listing, each with its severity and its statement. */
// prettier-ignore
export const PLI_COMPILER_MESSAGES = {
  syntax: message('IEL0301I', '{detail}', 'The statement is not written as PL/I allows. A missing semicolon or quote often shows in the statement after it.'),
  declaration: message('IEL0501I', '{detail}', 'A declaration contradicts itself or another.'),
  reference: message('IEL0601I', '{detail}', 'A name is used in a way that does not lead to one declaration of it.'),
  usage: message('IEL0701I', '{detail}', 'The statement uses data of a kind that it cannot work with.'),
  unsupported: message('IEL0801I', '{detail} IS NOT SUPPORTED', 'This is PL/I, but not a part of it that this compiler has.'),
  limit: message('IEL0802I', '{detail}', "The program goes beyond one of the compiler's limits."),
  mended: message('IEL0901I', '{detail}', 'The compiler has mended a fault, and gone on. See that it guessed right.'),
  warning: message('IEL0902I', '{detail}', 'The program is valid, but may not do what was meant.'),
} as const;

// prettier-ignore
export const PLI_MESSAGES = {
  severeErrors: {
    ...message('IEL0230I', 'SEVERE ERRORS IN PL/I PROGRAM. SEE LISTING',
      'The compiler found errors that it could not mend, so there is nothing to link-edit, and the job is canceled.'),
    action: 'Read the diagnostic messages at the end of the listing on the printer. Each gives the number of its statement.',
  },
  handlerFailed: message('IBM002I', '{job} ERRORS HAVE ARISEN WHILE HANDLING ERRORS. PROGRAM TERMINATED',
    'On-units raised conditions that led to more on-units, over and over. An ERROR on-unit should begin with ON ERROR SYSTEM.'),
  badOverlay: message('IBM005I', '{job} THE OVERLAY {name} HAS OVERWRITTEN THE STORAGE OF THE LIBRARY',
    "The library keeps room only for phases that were link-edited with the program, or whose names begin with the same four characters as the program's."),
  noMain: message('IBM006I', '{job} NO MAIN PROCEDURE, PROGRAM NOT EXECUTED',
    'No procedure that was link-edited has OPTIONS(MAIN).'),
  noStartingStorage: message('IBM007I', '{job} NOT ENOUGH MAIN STORAGE TO START THE PROGRAM',
    'The program fills its partition, and leaves the PL/I library no room. ALLOC makes a partition larger.'),
  noStorage: message('IBM008I', '{job} NO MAIN STORAGE AVAILABLE, NEEDS {bytes} MORE BYTES',
    'The partition is full: of large arrays, of variables that were allocated and not freed, or of procedures that call themselves without end.'),
} as const;

/** Messages of the terminator. `{task}` is JOB, or SUB for a subtask. */
import type { Message } from './message';

function canceled(number: string, reason: string, cause: string): Message {
  return { number, text: `{task} {name:8} CANCELED DUE TO ${reason}`, cause };
}

export const TERMINATION_MESSAGES = {
  undefinedUnit: canceled(
    '0P70I',
    'UNDEFINED LOGICAL UNIT',
    'EXCP was given something that is not a CCB, or one for a unit that the system does not have.',
  ),
  notAssigned: canceled(
    '0P71I',
    '{unit} NOT ASSIGNED',
    'The program used a logical unit that no ASSGN has given a device.',
  ),
  pastEndOfJob: canceled(
    '0P72I',
    'READING PAST /& STATEMENT',
    'The program went on reading cards after the end of its job.',
  ),
  ioError: canceled('0P73I', 'I/O ERROR', 'The 0P message before this one says what failed.'),
  ioOperatorOption: canceled(
    '0P74I',
    'I/O OPERATOR OPTION',
    'You replied CANCEL to a message about a device.',
  ),
  errorQueueOverflow: canceled(
    '0P75I',
    'I/O ERROR QUEUE OVERFLOW',
    'More than five devices were waiting for error recovery at once.',
  ),
  invalidDasdAddress: canceled(
    '0P76I',
    'INVALID DASD ADDRESS',
    "The program went outside its file's extents.",
  ),
  invalidAddress: canceled(
    '0P77I',
    'INVALID ADDRESS',
    'The supervisor was given an address outside the partition, or the phase does not fit there: ' +
      'it is too large, or was linked for another partition.',
  ),
  unrecognized: canceled(
    '0P78I',
    'UNRECOGNIZED CANCEL CODE',
    'The cancel code in the PIB is none that the terminator knows.',
  ),
  noLongSeek: canceled(
    '0P79I',
    'NO LONG SEEK',
    'A channel program that holds or frees a track has to start with a seek.',
  ),
  cpuFailure: canceled('0P81I', 'CPU FAILURE', 'There was a machine check while the job ran.'),
  channelFailure: canceled(
    '0P82I',
    'CHANNEL FAILURE',
    "The channel itself failed during the job's I/O.",
  ),
  fetchError: canceled(
    '0P84I',
    'I/O ERROR DURING FETCH',
    'A phase could not be read from the system pack.',
  ),
  openFailure: canceled(
    '0P85I',
    'JOB CONTROL OPEN FAILURE',
    'SYSLST is on disk, and its file is not open.',
  ),
  jobCanceled: {
    number: '0S00I',
    text: '{task} {name:8} CANCELED',
    cause: 'The message before this one says why. The rest of the job is skipped.',
  },
  operatorIntervention: canceled('0S01I', 'OPERATOR INTERVENTION', 'You gave the CANCEL command.'),
  programRequest: canceled(
    '0S02I',
    'PROGRAM REQUEST',
    'The program issued CANCEL, or OPEN or CLOSE did so for it after a message.',
  ),
  programCheck: {
    number: '0S03I',
    text:
      'PROGRAM CHECK INTERRUPTION - HEX LOCATION {location} - CONDITION CODE {conditionCode} - ' +
      '{exception} EXCEPTION',
    cause:
      'The CPU could not carry out the instruction at that location. Take away the address that ' +
      'the link map gives, to find it in the listing. OPTION DUMP prints storage.',
    thisTime: 'A program check of the kind {exception}, at location {location}.',
  },
  illegalSvc: {
    number: '0S04I',
    text: 'ILLEGAL SVC - HEX LOCATION {location} - SVC CODE {code}',
    cause:
      'The supervisor has no such call, or not for this program now. Code 32 is how logical IOCS ' +
      'ends a program that has misused a file.',
  },
  phaseNotFound: {
    number: '0S05I',
    text: 'PHASE {phase:8} NOT FOUND',
    cause: 'FETCH or LOAD named a phase that is not in the core image library.',
  },
  transientNotFound: canceled(
    '0S06I',
    'PHASE NOT FOUND',
    'A logical transient asked for a phase that is not in the core image library.',
  ),
  programPsw: {
    number: '0S07I',
    text: 'PROBLEM PROGRAM PSW     {psw}',
    cause: 'Where the program was when it was canceled: the last six digits are the address.',
  },
  transientAreaCanceled: {
    number: '0S08I',
    text: 'LOG. TRANS. AREA CANCELED',
    cause: 'The attention routine has failed. REQUEST starts it again.',
  },
  transientIllegalSvc: canceled(
    '0S09I',
    'ILLEGAL SVC',
    'A logical transient made a supervisor call that it may not.',
  ),
  programCompleted: {
    number: '0S10I',
    text: 'PROGRAM {name:8} COMPLETED',
    cause: 'A foreground program that was started with START has ended, and its area is free.',
  },
  transientProgramCheck: canceled(
    '0S11I',
    'PROGRAM CHECK',
    'A logical transient failed, most likely on a DTF or an address that the program gave it.',
  ),
  maintaskTermination: canceled(
    '0S12I',
    'MAINTASK TERMINATION',
    'The main task ended while this subtask was still attached.',
  ),
  unknownEnqRequestor: canceled(
    '0S13I',
    'UNKNOWN ENQ REQUESTOR',
    'The task asked for a resource that it holds already, or that an ended task never gave back.',
  ),
  cancelAll: canceled('0S14I', 'CANCEL ALL MACRO', 'A subtask issued CANCEL ALL.'),
} as const satisfies Record<string, Message>;

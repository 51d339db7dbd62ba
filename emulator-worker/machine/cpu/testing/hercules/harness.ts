/**
 * A stand-alone program that reads cases from tape 180, runs each to its first interruption, and
 * writes it to tape 181 with all that the interruption left. Tape 182 is for the cases to use.
 */
import { assembleImage } from '../stand-alone';

/** Where a case lies in real storage. Its first 4K are out of its own reach. */
export const CASE = 0x4000;
export const CASE_LENGTH = 0x4000;
export const FRAMES = 0x5000;

/** Offsets in a case. All but the PSW and the tables are stored again afterwards. */
export const Part = {
  Psw: 0x000,
  Keys: 0x008,
  Gpr: 0x010,
  ControlRegisters: 0x050,
  /** The first 192 bytes of storage. */
  LowStorage: 0x100,
  SegmentTable: 0x200,
  PageTables: 0x800,
} as const;

export const HARNESS = assembleImage(`
          DC X'00080000',A(BEGIN)
          ORG ZERO+X'58'
          DC 5A(X'00080000',BACK)
          ORG ZERO+X'200'
HALT:     DC X'000A0000',F'0'
READ:     CCW 2,${CASE},X'20',${CASE_LENGTH}
WRITE:    CCW 1,${CASE},X'20',${CASE_LENGTH}
REWIND:   CCW 7,0,X'20',1
GO:       DS D
SAVED:    DS 16F
CONTROLS: DS 16F
CASE:     DC A(${CASE})

BEGIN:    STCTL 0,15,CONTROLS
NEXT:     LA 1,REWIND; LA 2,X'182'; BAL 14,IO
          LA 1,READ; LA 2,X'180'; BAL 14,IO; TM X'44',1; BO FINISH
          L 11,CASE; LR 2,11; SR 3,3
SETKEY:   IC 1,${Part.Keys}(3,11); SSK 1,2; LA 2,2048(2); LA 3,1(3)
          CH 3,EIGHT; BL SETKEY
          XC X'18'(56),X'18'; XC X'80'(64),X'80'; MVC GO,${Part.Psw}(11)
          LCTL 0,15,${Part.ControlRegisters}(11); PTLB
          LM 0,15,${Part.Gpr}(11); LPSW GO

BACK:     STM 0,15,SAVED; L 11,CASE; LR 2,11; SR 3,3
GETKEY:   ISK 1,2; STC 1,${Part.Keys}(3,11); LA 2,2048(2); LA 3,1(3)
          CH 3,EIGHT; BL GETKEY
          MVC ${Part.Gpr}(64,11),SAVED; MVC ${Part.LowStorage}(192,11),0
          STCTL 0,15,${Part.ControlRegisters}(11); LCTL 0,15,CONTROLS
          LA 1,WRITE; LA 2,X'181'; BAL 14,IO; B NEXT
FINISH:   LPSW HALT

IO:       TIO 0(2); BNZ IO
          ST 1,X'48'; SIO 0(2)
DRAIN:    TIO 0(2); BNZ DRAIN
          BR 14
EIGHT:    DC H'8'
`);

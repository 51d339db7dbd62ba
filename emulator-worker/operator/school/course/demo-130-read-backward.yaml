ten52-scenario: 1
kind: demo
name: read-backward
title: Reading backward
summary: A file is opened at its trailer label, and read from its last block to its first.

reels:
  this-week:
    name: Payroll, this week
    serial: 111111
    keep: true
    files:
      - id: PAYROLL.MASTER
        created: 75164
        expires: 99365
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     196.25
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
decks:
  backlist: { file: decks/backlist.jcl, catalogue: true }
  reverse:
    name: Print the payroll backward
    text: |
      // JOB REVERSE
      // ASSGN SYS004,X'180'
      // MTC FSF,SYS004,3
      // TLBL MASTER,'PAYROLL.MASTER',,111111
      // EXEC BACKLIST
      /&
watch: 180
steps:
  - text: >-
      A drive can read while the tape runs backward, which saves a sort its rewinds. This job first spaces over three tape marks, with MTC FSF, to stand beyond the trailer label.
    focus: 180
    do: |
      ## MOUNT 180 this-week NORING
      ## READER 00C reverse
      <<>>
    until: { phase: $$BOPEN }
  - text: >-
      The labels change roles. $$BOMT02 reads back to EOF1, checks the file's name there, and takes the block count from it.
    do: ''
    until: { checked: File identifier }
  - text: >-
      The blocks come last first, each the right way round in storage. The count goes down by one for each.
    focus: printer
    do: ''
    until: { printed: 1001 ABBOTT }
  - text: >-
      At the tape mark, $$BCMT03 reads HDR1, which now serves as the trailer. Its block count is 0, and so is the program's.
    do: ''
    until: { checked: Block count }
  - text: The job ends with the tape almost at load point, and no rewind was needed.
    do: ''
    until: { completed: REVERSE, prompt: BG }
checks:
  - text: All five are printed
    when: { printed: 1005 ELLIS, completed: REVERSE }
debrief: >-
  The payroll is on the printer from ELLIS to ABBOTT. VOL1 was never read, so a backward open cannot tell you that the wrong reel is up until it sees the trailer.

ten52-scenario: 1
kind: lesson
name: mend-job-control
title: Mend job control at the console
summary: Two cards of a deck are mispunched. Type what they should have said.

goal: >-
  The deck "Print the payroll" has two faulty cards. Get the job run without touching the deck. Its reel is on drive 180, and its program is TAPELIST.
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
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  payroll:
    name: Print the payroll
    text: |
      // JOB PAYROLL
      // ASSIGN SYS004,X'180'
      // TLBL MASTER,'PAYROLL.MASTER',,111111
      // EXEC TAPELSIT
      /&
setup: |
  ## MOUNT 180 this-week NORING
  ## READER 00C payroll
  <<>>
steps:
  - text: >-
      Job control has typed a card that it cannot understand. The fourth character of 1S02D counts to the field in error, and // is the first. Type the statement as it should be.
    focus: console
    hints:
      - The second field is the operation. DOS spells it with five letters.
      - Type // ASSGN SYS004,X'180' and press END.
    until: { any: [{ entered: ASSGN SYS004 }, { typed: 1C33A }] }
  - text: >-
      If no new message came, the statement was taken. The prompt is back in case you have more to say. Send job control on to the next card.
    focus: console
    hints:
      - Press END with nothing typed.
    until: { typed: 1C33A }
  - text: '1C33A: the library has no program of the name in the third field. Mend this one too.'
    focus: console
    hints:
      - Two letters have changed places. The goal has the right name.
      - Type // EXEC TAPELIST and press END. If the prompt comes back after the listing, press END again.
checks:
  - text: The payroll is printed
    when: { printed: 1005 ELLIS }
  - text: The job ends normally
    when: { completed: PAYROLL }
failures:
  - name: no-drive
    when: { typed: 4883I }
    since: { typed: 1C33A }
    text: >-
      The faulty ASSGN card was dropped and never replaced, so the program had no drive for SYS004 and was canceled. END alone skips a bad card; it does not mend it.
  - name: nothing-run
    when: { ended: PAYROLL, not: { printed: 1005 ELLIS } }
    text: The job is over, and its program never ran. The bad card was skipped, or the job was canceled.
debrief: >-
  A faulty card need not cost a job: type the correction, and then END to go on. Mark the card for the keypunch room, or it will stop the job again next week.
solution: |
  <<// assgn sys004,x'180'>>
  <<>>
  <<// exec tapelist>>
  <<>>
mistakes:
  - failure: no-drive
    script: |
      <<>>
      <<// exec tapelist>>
  - failure: nothing-run
    script: |
      <<// assgn sys004,x'180'>>
      <<>>
      <<>>

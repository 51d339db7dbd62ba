ten52-scenario: 1
kind: lesson
name: bad-tape
title: A bad tape
summary: A block cannot be read (0P11D). Choose between bad data and a rerun.

goal: >-
  Get a payroll printed that can be trusted. Every night the master is copied to a second reel, which has its own deck.
reels:
  worn:
    name: Payroll, this week
    serial: 111111
    keep: true
    bad-spots:
      - { block: 4 }
      - { block: 5, permanent: true }
    files:
      - id: PAYROLL.MASTER
        created: 75164
        expires: 99365
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     996.25
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
  copy:
    name: Payroll, copy
    serial: 111112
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
  payroll: { name: Print the payroll, file: decks/print-payroll.jcl }
  from-copy:
    name: Print the payroll from its copy
    text: |
      // JOB PAYROLL
      // ASSGN SYS004,X'180'
      // TLBL MASTER,'PAYROLL.MASTER',,111112
      // EXEC TAPELIST
      /&
setup: '## MOUNT 180 worn NORING'
steps:
  - text: >-
      The payroll reel is on drive 180. Put "Print the payroll" in the reader, press END, and watch the reels: a drive that rocks to and fro is trying a block again.
    focus: cards
    until: { typed: 0P11D }
  - text: >-
      The second block gave way after a few tries, with no message. The third has failed a hundred times: 0P11D, data check. Decide what to do with this run.
    focus: console
    hints:
      - IGNORE hands the program the block as it was read, wrong bits and all. This is people's pay.
      - There is a good copy, so give this run up. Type CANCEL and press END.
    until: { canceled: PAYROLL }
  - text: Run the job again from the copy.
    focus: 180
    hints:
      - The copy has another serial, so it has a deck of its own.
      - Mount "Payroll, copy" on drive 180, put "Print the payroll from its copy" in the reader, and press END.
checks:
  - text: The payroll is printed with every figure right
    when: { printed: PROGRAMMING 196.25, completed: PAYROLL }
failures:
  - name: bad-data
    when: { printed: '996.25' }
    text: >-
      The bad block was passed to the program. One bit of it was wrong, and Chen is paid 996.25 in place of 196.25. The job ended normally, and the listing gives no sign.
debrief: >-
  A data check that gets as far as a message has been retried a hundred times already. The 4E00I or 1I80I lines count a reel's errors: a reel that keeps appearing there is copied and retired.
solution: |
  ## READER 00C payroll
  <<>>
  <<cancel>>
  ## MOUNT 180 copy NORING
  ## READER 00C from-copy
  <<>>
mistakes:
  - failure: bad-data
    script: |
      ## READER 00C payroll
      <<>>
      <<ignore>>

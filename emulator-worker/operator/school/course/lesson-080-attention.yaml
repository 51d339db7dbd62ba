ten52-scenario: 1
kind: lesson
name: attention
title: REQUEST and the attention commands
summary: Break in on a running job, see what is running, and have the system stop between jobs.

goal: >-
  Job MONITOR has been left running, with PAYROLL behind it in the reader. Find out what is in storage, end MONITOR, and see that PAYROLL is run.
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
  monitor: { file: decks/monitor.jcl, catalogue: true }
  jobs:
    hidden: true
    text: |
      // JOB MONITOR
      // EXEC MONITOR
      /&
      // JOB PAYROLL
      // ASSGN SYS004,X'180'
      // TLBL MASTER,'PAYROLL.MASTER',,111111
      // EXEC TAPELIST
      /&
setup: |
  ## READER 00C jobs
  <<>>
  ## AFTER 15
steps:
  - text: The keyboard is locked while a job runs. Ask for the system's attention.
    focus: console
    hints:
      - Press REQUEST, the blue key under the paper.
    until: { prompt: AR }
  - text: >-
      AR is the attention routine, which takes commands while jobs go on. Ask it for a map of storage.
    focus: console
    hints:
      - Type MAP and press END.
    until: { typed: UPPER LIMIT }
  - text: >-
      MONITOR is in BG, the background. PAYROLL's reel is not up yet, so before you end MONITOR, tell job control to pause when that job is over.
    focus: console
    hints:
      - PAUSE takes a partition, and EOJ for "at the end of the job".
      - Type PAUSE BG,EOJ and press END.
    until: { any: [{ entered: PAUSE }, { canceled: MONITOR }] }
  - text: Now cancel the job in the background.
    focus: console
    hints:
      - The CANCEL key only throws away the line that you are typing. You need the command.
      - At the AR prompt, type CANCEL and press END. After CANCEL BG, press END once more to leave.
    until: { canceled: MONITOR }
  - text: Mount "Payroll, this week" on drive 180, and let job control go on to the next job.
    focus: 180
    hints:
      - At the BG prompt, END alone goes on with the cards.
checks:
  - text: A map of storage is typed
    when: { typed: UPPER LIMIT }
  - text: MONITOR is ended
    when: { ended: MONITOR }
  - text: PAYROLL ends normally
    when: { printed: 1005 ELLIS, completed: PAYROLL }
failures:
  - name: wrong-job
    when: { canceled: PAYROLL }
    text: >-
      PAYROLL was canceled. CANCEL ends whichever job is in the partition at that moment, and the next job starts at once. Look at the last JOB line, or type MAP, before you give it.
debrief: >-
  REQUEST gets you the keyboard at any time. MAP shows what is running, PAUSE buys you time between jobs, CANCEL ends a job, and END alone gives the console back.
solution: |
  ## REQUEST
  <<map>>
  <<pause bg,eoj>>
  <<cancel>>
  ## AWAIT EOJ MONITOR
  ## MOUNT 180 this-week NORING
  <<>>
mistakes:
  - failure: wrong-job
    script: |
      ## REQUEST
      <<cancel>>
      ## AWAIT CCSW
      ## AFTER 5
      ## REQUEST
      <<cancel>>

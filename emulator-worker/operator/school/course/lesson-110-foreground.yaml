ten52-scenario: 1
kind: lesson
name: foreground
title: A foreground partition
summary: Start a second program beside a job that must not be stopped.

goal: >-
  Job MONITOR has the background all night, and must go on. Meanwhile run the program BACKUP in foreground 1. It reads the payroll as SYS001, on drive 180, and writes a copy as SYS002, on 181.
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
  scratch: { name: Scratch reel, serial: 500001 }
decks:
  monitor: { file: decks/monitor.jcl, catalogue: true }
  backup: { file: decks/backup.jcl, catalogue: true }
  job:
    hidden: true
    text: |
      // JOB MONITOR
      // EXEC MONITOR
      /&
setup: |
  ## MOUNT 180 this-week NORING
  ## MOUNT 181 scratch
  ## READER 00C job
  <<>>
  ## AFTER 15
steps:
  - text: >-
      Storage is divided in three partitions, BG, F2 and F1, and each can run a program. Get the attention routine, and start F1.
    focus: console
    hints:
      - Press REQUEST, and wait for AR.
      - Type START F1 and press END.
    until: { prompt: F1 }
  - text: >-
      The F1 prompt sets up one program. A partition has no devices until you give it some: assign SYS001 and SYS002. Their labels are on the system pack already.
    focus: console
    hints:
      - The command is ASSGN, as on a card but without the slashes. LISTIO F1 shows what you have assigned.
      - Type ASSGN SYS001,X'180' and press END. Then type ASSGN SYS002,X'181' and press END.
    until: { all: [{ entered: ASSGN SYS001 }, { entered: ASSGN SYS002 }] }
  - text: Now name the program. Watch the panel, which shows what each partition is doing.
    focus: console
    hints:
      - Type EXEC BACKUP and press END.
checks:
  - text: The copy is on the scratch reel
    when: { file: { on: scratch, id: PAYROLL.COPY, blocks: 5 }, completed: BACKUP }
  - text: MONITOR is still running
    when: { running: MONITOR }
failures:
  - name: monitor-canceled
    when: { canceled: MONITOR }
    text: >-
      MONITOR was canceled, and its night's work is lost. CANCEL with no partition means the background. There was no need to make room: the foreground has storage of its own.
  - name: backup-canceled
    when: { canceled: BACKUP }
    since: { typed: F1 4 }
    text: >-
      BACKUP was canceled, and the message before says why. It needs both its units assigned, each to the right drive, before EXEC.
debrief: >-
  Two programs shared one processor: whenever F1 waited for its tapes, BG could run. F1 has the highest priority, so it suits jobs that mostly wait for devices. Its drives are free again now.
solution: |
  ## REQUEST
  <<start f1>>
  <<assgn sys001,x'180'>>
  <<assgn sys002,x'181'>>
  <<exec backup>>
mistakes:
  - failure: monitor-canceled
    script: |
      ## REQUEST
      <<cancel>>
  - failure: backup-canceled
    script: |
      ## REQUEST
      <<start f1>>
      <<exec backup>>

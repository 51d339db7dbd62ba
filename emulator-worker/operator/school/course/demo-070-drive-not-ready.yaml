ten52-scenario: 1
kind: demo
name: drive-not-ready
title: A drive that is not ready
summary: A job starts before its reel is mounted (0P08A), and waits for it.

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
  payroll: { name: Print the payroll, file: decks/print-payroll.jcl }
watch: 180
steps:
  - text: The operator starts the payroll job, and forgets to mount its reel on drive 180.
    focus: cards
    do: |
      ## READER 00C payroll
      <<>>
    until: { phase: $$BOMT01 }
  - text: >-
      0P08A, intervention required: the drive is not ready. The A asks for an action and not a reply, so the keyboard stays locked.
    focus: console
    do: ''
    until: { typed: 0P08A, idle: true }
  - text: >-
      The operator mounts the reel. The drive signals that it is ready, and the system tries the command again by itself.
    focus: 180
    do: '## MOUNT 180 this-week NORING'
    until: { completed: PAYROLL, prompt: BG }
checks:
  - text: The payroll is printed
    when: { printed: 1005 ELLIS }
debrief: 'Nothing was lost: the payroll is on the printer.'

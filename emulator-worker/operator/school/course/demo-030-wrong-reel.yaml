ten52-scenario: 1
kind: demo
name: wrong-reel
title: The wrong reel
summary: A job finds last week's reel on its drive (4112A), and you put things right.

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
  last-week:
    name: Payroll, last week
    serial: 222222
    keep: true
    files:
      - id: PAYROLL.MASTER
        created: 75157
        expires: 99365
        records: |
          1001  ABBOTT, R       MACHINE ROOM    139.00
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     190.50
decks:
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  payroll: { name: Print the payroll, file: decks/print-payroll.jcl }
watch: 180
steps:
  - text: >-
      The operator loads the payroll job, but mounts last week's reel by mistake. OPEN reads the reel's label.
    focus: 180
    do: |
      ## MOUNT 180 last-week NORING
      ## READER 00C payroll
      <<>>
    until: { typed: 4112A, prompt: BG }
  - text: >-
      4112A: the job asks for reel 111111, but drive 180 holds 222222. Your turn: mount "Payroll, this week" from the library on drive 180.
    focus: 180
    hints:
      - Press MOUNT on drive 180, and choose "Payroll, this week".
    until:
      any:
        - mounted: { reel: this-week, on: 180 }
        - completed: PAYROLL
  - text: >-
      Now tell the system that there is a new tape: type NEWTAP on the console and press END (the Enter key).
    focus: console
    until: { completed: PAYROLL, prompt: BG }
checks:
  - text: This week's payroll is printed
    when: { printed: 1005 ELLIS }
failures:
  - name: wrong-pay
    when: { printed: ABBOTT, not: { printed: '142.50' } }
    text: >-
      The job read last week's reel, and that is how the wrong pay gets printed. The system had noticed, and was told to go on.
  - name: canceled
    when: { canceled: PAYROLL }
    text: The job was canceled. No harm is done, but nobody has been paid.
debrief: >-
  The label was checked again and found right, and this week's payroll is on the printer.
solution: |
  ## MOUNT 180 this-week NORING
  <<newtap>>
mistakes:
  - { failure: wrong-pay, script: <<ignore>> }
  - { failure: canceled, script: <<cancel>> }

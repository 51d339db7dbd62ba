ten52-scenario: 1
kind: demo
name: clean-input
title: Opening and closing an input tape
summary: What OPEN checks before a program may read, and what is checked at the end.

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
  - text: >-
      The operator mounts the payroll reel on drive 180. Laid out flat, it is two labels, a tape mark, five blocks of data, and a trailer label between more tape marks.
    focus: 180
    do: '## MOUNT 180 this-week NORING'
    until: { mounted: { on: 180 } }
  - text: >-
      The job's TLBL card says which reel and file it expects: PAYROLL.MASTER on serial 111111. The program issues OPEN, and the supervisor fetches the first open phase, $$BOPEN.
    focus: console
    do: |
      ## READER 00C payroll
      <<>>
    until: { phase: $$BOPEN }
  - text: >-
      $$BOMT01 reads the first block. It is a VOL1 label, and its serial is 111111, as the TLBL card says. This is the right reel.
    do: ''
    until: { checked: Volume serial number }
  - text: >-
      The next block is HDR1, the header of the file. Its name and its serial agree too. OPEN compares only the fields that the TLBL card gives.
    do: ''
    until: { checked: File identifier }
  - text: >-
      OPEN has passed the tape mark and handed back to the program, which reads the five blocks and prints them. Nothing is typed: a clean open is silent.
    focus: printer
    do: ''
    until: { printed: 1005 ELLIS }
  - text: >-
      The next read meets a tape mark, so $$BCMT01 reads the trailer. EOF1 says that the file ends here and has five blocks, and the program has counted five.
    do: ''
    until: { checked: Block count }
  - text: >-
      The reel is rewound, CLOSE has nothing left to do, and the job ends.
    focus: console
    do: ''
    until: { completed: PAYROLL, prompt: BG }
checks:
  - text: The payroll is printed
    when: { printed: 1005 ELLIS, completed: PAYROLL }
debrief: >-
  Three labels guarded this job: VOL1 for the reel, HDR1 for the file, and EOF1 for the number of blocks. The other demos show what happens when one of them disagrees.

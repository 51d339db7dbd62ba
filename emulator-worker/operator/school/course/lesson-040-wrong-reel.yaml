ten52-scenario: 1
kind: lesson
name: wrong-reel
title: The wrong reel
summary: Mount the wrong reel on purpose, read message 4112A, and recover.

goal: Meet message 4112A, and still get this week's payroll printed.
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
steps:
  - text: >-
      Make the mistake yourself: mount "Payroll, last week" from the library on drive 180. Its label says serial 222222.
    focus: 180
    hints:
      - Press MOUNT on drive 180, and choose "Payroll, last week".
    until: { mounted: { reel: last-week, on: 180 } }
  - text: >-
      Put the deck "Print the payroll" from the library in the reader. Its TLBL card asks for serial 111111.
    focus: cards
    hints:
      - Press "Load a deck" in the Cards pane.
    until: { any: [{ cards-in: 00C }, { started: PAYROLL }] }
  - text: >-
      Press END (the Enter key) on the console to start the job, and wait for the program to open its tape.
    focus: console
    until: { typed: 4112A }
  - text: '4112A: the job asks for one reel, and drive 180 holds another. Put that right at the drive.'
    focus: 180
    hints:
      - TLBL= in the message is the serial that the job wants. The line above it is the serial that was found.
      - The library shows each reel's serial. Find 111111.
      - Mount "Payroll, this week" on drive 180.
    until: { mounted: { reel: this-week, on: 180 } }
  - text: The system is still waiting for a reply. Tell it that there is a new tape.
    focus: console
    hints:
      - One reply checks the reel again from the start, and one skips the check. You want the check.
      - Type NEWTAP and press END.
checks:
  - text: This week's payroll is printed
    when: { printed: 1005 ELLIS, completed: PAYROLL }
failures:
  - name: wrong-pay
    when: { printed: ABBOTT, not: { printed: '142.50' } }
    text: >-
      The job read last week's reel. Abbott is paid 139.00 in place of 142.50, and Dvorak and Ellis are not paid at all. The job ended normally, so nobody will know until pay day.
  - name: canceled
    when: { canceled: PAYROLL }
    text: >-
      The job was canceled. That is safe, but nobody has been paid. Mind that END alone at this message cancels too.
debrief: >-
  The label was checked again and found right, and this week's payroll is on the printer. Change the reel first, and reply second. IGNORE is for when the card is wrong and you know that the reel is right.
solution: |
  ## MOUNT 180 last-week NORING
  ## READER 00C payroll
  <<>>
  ## MOUNT 180 this-week NORING
  <<newtap>>
mistakes:
  - failure: wrong-pay
    script: |
      ## MOUNT 180 last-week NORING
      ## READER 00C payroll
      <<>>
      <<ignore>>
  - failure: canceled
    script: |
      ## MOUNT 180 last-week NORING
      ## READER 00C payroll
      <<>>
      <<>>

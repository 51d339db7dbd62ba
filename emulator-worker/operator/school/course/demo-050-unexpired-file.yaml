ten52-scenario: 1
kind: demo
name: unexpired-file
title: Writing over an unexpired file
summary: A label keeps a file from being written over until the operator allows it (4119A).

reels:
  trial:
    name: Payroll, trial run
    serial: 333333
    ring: true
    files:
      - id: PAYROLL.TRIAL
        created: 75164
        expires: 99365
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     196.25
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  stock: { name: Write the stock list, file: decks/write-stock.jcl }
watch: 180
steps:
  - text: >-
      This job writes a new file. The reel on drive 180 has its write ring in, and still holds a file whose HDR1 label says to keep it until the last day of 1999.
    focus: 180
    do: |
      ## MOUNT 180 trial
      ## READER 00C stock
      <<>>
    until: { checked: Expiration date }
  - text: >-
      4119A: OPEN has typed the HDR1 label that it found. Its expiration date, 99365, has not come, so nothing is written until the operator decides.
    focus: console
    do: ''
    until: { typed: 4119A, prompt: BG }
  - text: >-
      The operator has a note that this trial file may go, and replies IGNORE. NEWTAP would try another reel, and CANCEL would end the job. Watch the old file vanish from the tape.
    do: <<ignore>>
    until: { reached: { on: 180, block: 3 } }
  - text: The job writes its own file, and ends.
    do: ''
    until: { completed: STOCK, prompt: BG }
checks:
  - text: The stock list has taken the place of the old file
    when: { file: { on: trial, id: STOCK.LIST }, not: { file: { on: trial, id: PAYROLL.TRIAL } } }
debrief: >-
  The old file is gone for good. IGNORE at 4119A is the most dangerous word that an operator can type: give it only on the word of the file's owner.

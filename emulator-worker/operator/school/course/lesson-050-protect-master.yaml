ten52-scenario: 1
kind: lesson
name: protect-master
title: Protect the master
summary: A job is about to write over the payroll (4119A). Decide what happens next.

goal: >-
  You take over with job STOCK waiting at a message. Get its file written, and lose nothing that is to be kept.
reels:
  master:
    name: Scratch (so marked)
    serial: 111111
    keep: true
    ring: true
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
  ledger:
    name: Ledger
    serial: 700001
    keep: true
    ring: true
    files:
      - { id: LEDGER.MAY, created: 75152, expires: 82152, records: 'MAY ENTRY ###', repeat: 5 }
  work:
    name: Work file, April
    serial: 500001
    ring: true
    files:
      - { id: SORT.WORK, created: 75100, expires: 75101, records: 'WORK RECORD ###', repeat: 9 }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  stock: { name: Write the stock list, file: decks/write-stock.jcl }
setup: |
  ## MOUNT 180 master
  ## READER 00C stock
  <<>>
steps:
  - text: >-
      The sticker on drive 180 says scratch, but OPEN has typed the label that is really on the tape. Read it, and find the job a reel that may be written on.
    focus: 180
    hints:
      - >-
        The line above 4119A is the HDR1 label. It has the file's name, and two dates as year and day: written 75164, to be kept until 99365. Today is 75166.
      - Stickers can be wrong. Click HDR1 on the strip under a drive to read a reel's expiration date.
      - '"Work file, April" expired on day 101. Mount it on drive 180.'
    until: { mounted: { reel: work, on: 180 } }
  - text: That file has expired. Have the system check the new reel and go on.
    focus: console
    hints:
      - IGNORE would skip the check. Ask for it to be made again.
      - Type NEWTAP and press END.
    until: { typed: 4112A }
  - text: >-
      4112A: the job named no reel, so OPEN took the serial of the first one that it met, and still expects it. You changed the reel on purpose. Answer this one.
    focus: console
    hints:
      - Here the reel is right and the expected serial is wrong. OPEN will still check the expiration date.
      - Type IGNORE and press END.
checks:
  - text: The stock list is written
    when: { file: { on: work, id: STOCK.LIST, blocks: 4 }, completed: STOCK }
  - text: The payroll and the ledger are unharmed
    when: { all: [{ intact: master }, { intact: ledger }] }
failures:
  - name: master-destroyed
    when: { not: { intact: master } }
    text: >-
      That was the only copy of the payroll master, and the stock list has been written over it. The system had refused to do that, and IGNORE overruled it. Nobody can be paid on Friday.
  - name: canceled
    when: { canceled: STOCK }
    text: >-
      The payroll is safe, so CANCEL was far better than IGNORE. But the stock list is not written, and another reel would have done both.
debrief: >-
  Believe the label, not the sticker, and read the message before you type IGNORE: at 4112A it took the reel that you had chosen, and at 4119A it would have destroyed a file. 4119A is the last guard of a reel whose ring was left in. Now you would take the ring out of 111111, and give it a true sticker.
solution: |
  ## MOUNT 180 work
  <<newtap>>
  <<ignore>>
mistakes:
  - { failure: master-destroyed, script: <<ignore>> }
  - { failure: canceled, script: <<cancel>> }
  - failure: data-harmed
    script: |
      ## MOUNT 180 ledger
      <<newtap>>
      <<ignore>>
      <<ignore>>

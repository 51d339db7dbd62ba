ten52-scenario: 1
kind: demo
name: clean-output
title: Writing a labelled tape
summary: What OPEN makes sure of before it writes, and the labels that OPEN and CLOSE leave.

reels:
  scratch:
    name: Scratch reel
    serial: 500001
    ring: true
    files:
      - { id: OLD.WORK, created: 75100, expires: 75130, records: 'OLD RECORD ###', repeat: 9 }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  stock: { name: Write the stock list, file: decks/write-stock.jcl }
watch: 180
steps:
  - text: >-
      The operator mounts a scratch reel, with its write ring in. "Scratch" does not mean blank: it holds an old file that nobody needs any more.
    focus: 180
    do: '## MOUNT 180 scratch'
    until: { mounted: { on: 180 } }
  - text: >-
      The program opens its output file. Before anything else, $$BOMT03 asks the drive whether the reel has a ring.
    do: |
      ## READER 00C stock
      <<>>
    until: { checked: Write ring }
  - text: >-
      It reads VOL1. This job's TLBL card names no serial, so any labelled reel will do.
    do: ''
    until: { checked: First block of the reel }
  - text: >-
      It reads the old file's HDR1. That file expired on day 130 of 1975, and today is day 166, so it may be written over.
    do: ''
    until: { checked: Expiration date }
  - text: >-
      $$BOMT04 has backed up and written a new HDR1, to be kept for 30 days, and a tape mark. Writing on a tape ends it there: the old file is gone.
    do: ''
    until: { reached: { on: 180, block: 3 } }
  - text: The program writes a block for each of its four cards.
    do: ''
    until: { reached: { on: 180, block: 7 } }
  - text: >-
      CLOSE writes a tape mark and EOF1, which is HDR1 again with the count of blocks filled in.
    do: ''
    until: { reached: { on: 180, block: 9 } }
  - text: Two more tape marks say that no file follows. The reel is rewound, and the job ends.
    focus: console
    do: ''
    until: { completed: STOCK, prompt: BG }
checks:
  - text: The stock list is on the reel
    when: { file: { on: scratch, id: STOCK.LIST, blocks: 4 } }
debrief: >-
  The ring and the expiration date are all that stand between an output job and the data on a reel. The operator would now take the ring out, and write the file's name on the sticker.

ten52-scenario: 1
kind: demo
name: missing-ring
title: A missing write ring
summary: An output reel is mounted without its ring (4884D).

reels:
  scratch: { name: Scratch reel, serial: 500001, ring: false }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  stock: { name: Write the stock list, file: decks/write-stock.jcl }
watch: 180
steps:
  - text: >-
      A drive can write only on a reel that has a plastic ring in the groove at its back. This one is mounted without, and the FILE PROTECT light is on.
    focus: 180
    do: '## MOUNT 180 scratch NORING'
    until: { mounted: { on: 180 } }
  - text: >-
      4884D: the job wants to write. OPEN has asked the drive, and found no ring.
    focus: console
    do: |
      ## READER 00C stock
      <<>>
    until: { typed: 4884D, prompt: BG }
  - text: >-
      A ring is often out for a reason, so the operator first reads the sticker. It is a scratch reel. The ring goes in, and FILE PROTECT goes out.
    focus: 180
    do: '## RING 180 IN'
    until: { mounted: { on: 180, ring: true } }
  - text: >-
      Here IGNORE means only "look again". No reply can make a drive write without a ring.
    focus: console
    do: <<ignore>>
    until: { checked: Write ring }
  - text: The job writes its file, and ends.
    do: ''
    until: { completed: STOCK, prompt: BG }
checks:
  - text: The stock list is on the reel
    when: { file: { on: scratch, id: STOCK.LIST, blocks: 4 } }
debrief: >-
  No ring, no write. It is the one guard that neither a program nor a wrong reply can get past, so every reel that is to be kept goes to the rack without one.

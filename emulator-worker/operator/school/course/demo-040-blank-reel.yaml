ten52-scenario: 1
kind: demo
name: blank-reel
title: Labelling a blank reel
summary: A new reel has no VOL1 label (4110A), and the operator gives it a serial.

reels:
  new: { name: New reel }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  stock: { name: Write the stock list, file: decks/write-stock.jcl }
watch: 180
steps:
  - text: This reel is new from its box. It has two tape marks on it, and no label.
    focus: 180
    do: '## MOUNT 180 new'
    until: { mounted: { on: 180 } }
  - text: >-
      4110A: the job wants to write a labelled file, and OPEN found no VOL1. The line above the message would show the first block; it is empty, so the reel holds no data.
    focus: console
    do: |
      ## READER 00C stock
      <<>>
    until: { typed: 4110A, prompt: BG }
  - text: >-
      The operator replies with six digits, the number on the reel's sticker. $$BONVOL writes them in a new VOL1 label. Whatever the reel held would be lost now.
    do: <<500002>>
    until: { checked: First block of the reel }
  - text: OPEN has begun again, and found the label. The job writes its file and ends.
    do: ''
    until: { completed: STOCK, prompt: BG }
checks:
  - text: The stock list is on the reel
    when: { file: { on: new, id: STOCK.LIST, blocks: 4 } }
debrief: >-
  The reel is 500002 from now on. Always read the line above 4110A first: if it shows data, this is somebody's unlabelled file, and the reply is NEWTAP with another reel.

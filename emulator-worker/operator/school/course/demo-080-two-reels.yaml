ten52-scenario: 1
kind: demo
name: two-reels
title: End of volume, on one drive
summary: A file fills its reel (4140A), and the operator mounts another for the rest.

reels:
  first: { name: 'Sales, reel 1', serial: 300001, feet: 1 }
  second: { name: 'Sales, reel 2', serial: 300002 }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  sales: { name: Write the sales history, file: decks/write-sales.jcl }
watch: 180
steps:
  - text: >-
      This job writes sixteen blocks on a reel that has been cut very short. A foil marker near the end of the tape lights TAPE INDICATE, and the end-of-volume phase is fetched.
    focus: 180
    do: |
      ## MOUNT 180 first
      ## READER 00C sales
      <<>>
    until: { phase: $$BCEOV1 }
  - text: >-
      It ends the reel with EOV1 in place of EOF1. That label says that the file goes on, on another reel.
    do: ''
    until: { reached: { on: 180, block: 16 } }
  - text: '4140A: the job has no other drive to turn to, so it must wait for the operator.'
    focus: console
    do: ''
    until: { typed: 4140A, prompt: BG }
  - text: >-
      The operator mounts a second reel and replies NEWTAP. Its new HDR1 has the serial of the first reel, and volume sequence number 2.
    focus: 180
    do: |
      ## MOUNT 180 second
      <<newtap>>
    until: { phase: $$BOMT04, reached: { on: 180, block: 3 } }
  - text: The program carries on, and never knows. The file ends with EOF1.
    do: ''
    until: { completed: SALES, prompt: BG }
checks:
  - text: The file ends on the second reel
    when: { file: { on: second, id: SALES.HISTORY, containing: PEORIA } }
debrief: >-
  Each reel of the file names the first reel and has its own volume sequence number, 2 on this one. With those, OPEN can tell later whether they are mounted in order.

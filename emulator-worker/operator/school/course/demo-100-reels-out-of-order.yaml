ten52-scenario: 1
kind: demo
name: reels-out-of-order
title: Reels out of order
summary: The third reel of a file is mounted in place of the second (4116A).

reels:
  first:
    name: Sales, reel 1
    serial: 300001
    keep: true
    files:
      - id: SALES.HISTORY
        first-serial: 300001
        volume: 1
        continued: true
        expires: 76166
        records: 'SALES OF WEEK ###'
        repeat: 4
        numbered-from: 1
  second:
    name: Sales, reel 2
    serial: 300002
    keep: true
    files:
      - id: SALES.HISTORY
        first-serial: 300001
        volume: 2
        continued: true
        expires: 76166
        records: 'SALES OF WEEK ###'
        repeat: 4
        numbered-from: 5
  third:
    name: Sales, reel 3
    serial: 300003
    keep: true
    files:
      - id: SALES.HISTORY
        first-serial: 300001
        volume: 3
        continued: false
        expires: 76166
        records: 'SALES OF WEEK ###'
        repeat: 4
        numbered-from: 9
decks:
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  report: { name: Sales report, file: decks/print-sales.jcl }
watch: 180
steps:
  - text: >-
      The sales history is on three reels. The job reads the first, and finds EOV1 at its end: there is more.
    focus: 180
    do: |
      ## MOUNT 180 first NORING
      ## READER 00C report
      <<>>
    until: { checked: Trailer label }
  - text: 4140A asks for the next reel.
    focus: console
    do: ''
    until: { typed: 4140A, prompt: BG }
  - text: >-
      The operator picks up reel 3 by mistake. It is the right file, but its HDR1 has volume sequence number 0003, and OPEN expects 0002.
    focus: 180
    do: |
      ## MOUNT 180 third NORING
      <<newtap>>
    until: { typed: 4116A, prompt: BG }
  - text: >-
      IGNORE would leave four weeks out of the report, and nobody would be told. The operator mounts reel 2, and replies NEWTAP.
    focus: 180
    do: |
      ## MOUNT 180 second NORING
      <<newtap>>
    until: { checked: Volume sequence number }
  - text: Reel 2 is read, and then reel 3 in its turn.
    focus: printer
    do: |
      ## AWAIT 4140A
      ## MOUNT 180 third NORING
      <<newtap>>
    until: { completed: SALESRPT, prompt: BG }
checks:
  - text: All twelve weeks are printed
    when: { printed: { words: SALES OF WEEK, times: 12 } }
debrief: >-
  All twelve weeks are on the printer, in order. The line above 4116A tells which reel of the file you have mounted.

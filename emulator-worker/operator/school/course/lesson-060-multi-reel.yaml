ten52-scenario: 1
kind: lesson
name: multi-reel
title: A file on three reels
summary: Feed a job the reels of one file in order, when the stickers do not say which is which.

goal: >-
  Print the whole sales history. It is on three reels, beginning with serial 300001, and the stickers of the other two have lost their numbers.
reels:
  first:
    name: Sales, reel 1
    serial: 300001
    keep: true
    files:
      - { id: SALES.HISTORY, continued: true, records: 'SALES OF WEEK ###', repeat: 4 }
  third:
    name: Sales, red sticker
    serial: 300417
    keep: true
    files:
      - id: SALES.HISTORY
        first-serial: 300001
        volume: 3
        records: 'SALES OF WEEK ###'
        repeat: 4
        numbered-from: 9
  second:
    name: Sales, blue sticker
    serial: 300952
    keep: true
    files:
      - id: SALES.HISTORY
        first-serial: 300001
        volume: 2
        continued: true
        records: 'SALES OF WEEK ###'
        repeat: 4
        numbered-from: 5
decks:
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  report: { name: Sales report, file: decks/print-sales.jcl }
steps:
  - text: Mount the first reel on drive 180, put "Sales report" in the reader, and press END.
    focus: 180
    hints:
      - The first reel is "Sales, reel 1". It is only read, so it needs no ring.
    until: { typed: 4140A }
  - text: >-
      4140A: that reel ended with EOV1, so the file goes on. Mount the second reel on the same drive, and reply NEWTAP.
    focus: 180
    hints:
      - Serials need not run in order. Each reel's HDR1 label has its volume sequence number.
      - >-
        Click HDR1 on the strip under the drive, or just try a reel: 4116A tells you if it is the wrong one, and you can change it and reply NEWTAP again.
      - The second is "Sales, blue sticker".
    until: { printed: WEEK 008, typed: { words: 4140A, times: 2 } }
  - text: One more reel, in the same way.
    focus: 180
    hints:
      - Mount "Sales, red sticker" on drive 180, and reply NEWTAP.
checks:
  - text: All twelve weeks are printed
    when: { printed: { words: SALES OF WEEK, times: 12 }, completed: SALESRPT }
failures:
  - name: weeks-missing
    when:
      any:
        - { printed: WEEK 009, not: { printed: WEEK 005 } }
        - { printed: WEEK 005, not: { printed: WEEK 001 } }
    text: >-
      A reel was skipped, and four weeks are missing from the report. The system had said that the reels were out of order, and was told to go on.
  - name: weeks-twice
    when:
      any:
        - printed: { words: WEEK 001, times: 2 }
        - printed: { words: WEEK 005, times: 2 }
    text: The same reel was read again, so four weeks are counted twice.
  - name: canceled
    when: { canceled: SALESRPT }
    text: The job was canceled with the report half printed. It would have to begin again at reel 1.
debrief: >-
  Every reel of a file carries the serial of the first, and its own place in the order. 4116A costs you a minute; IGNORE at 4116A costs somebody a wrong report.
solution: |
  ## MOUNT 180 first NORING
  ## READER 00C report
  <<>>
  ## MOUNT 180 third NORING
  <<newtap>>
  ## MOUNT 180 second NORING
  <<newtap>>
  ## MOUNT 180 third NORING
  <<newtap>>
mistakes:
  - failure: weeks-missing
    script: |
      ## MOUNT 180 first NORING
      ## READER 00C report
      <<>>
      ## MOUNT 180 third NORING
      <<newtap>>
      <<ignore>>

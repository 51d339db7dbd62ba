ten52-scenario: 1
kind: demo
name: multi-file-reel
title: Several files on one reel
summary: OPEN spaces forward to the third file of a reel, by its file sequence number.

reels:
  archive:
    name: Archive, spring
    serial: 700001
    keep: true
    files:
      - { id: LEDGER.MARCH, expires: 82001, records: 'MARCH ENTRY ###', repeat: 6 }
      - { id: LEDGER.APRIL, expires: 82001, records: 'APRIL ENTRY ###', repeat: 4 }
      - { id: LEDGER.MAY, expires: 82001, records: 'MAY ENTRY ###', repeat: 5 }
decks:
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  ledger:
    name: Print the ledger for May
    text: |
      // JOB LEDGER
      // ASSGN SYS004,X'180'
      // TLBL MASTER,'LEDGER.MAY',,700001,,3
      // EXEC TAPELIST
      /&
watch: 180
steps:
  - text: >-
      This reel holds three files. It has one VOL1 label, and each file has its own HDR1, its own EOF1 and three tape marks.
    focus: 180
    do: '## MOUNT 180 archive NORING'
    until: { mounted: { on: 180 } }
  - text: >-
      The job's TLBL card asks for file number 3. The first header that OPEN reads has file sequence number 0001.
    do: |
      ## READER 00C ledger
      <<>>
    until: { checked: File sequence number }
  - text: >-
      A tape has no index. OPEN spaces over three tape marks to the next header, and finds number 0002.
    do: ''
    until: { checked: File sequence number }
  - text: Three more tape marks bring it to number 0003, and the name is the right one.
    do: ''
    until: { checked: File identifier }
  - text: The program reads May's entries, and knows nothing of the files before them.
    focus: printer
    do: ''
    until: { completed: LEDGER, prompt: BG }
checks:
  - text: Only May is printed
    when: { printed: MAY ENTRY 005, not: { printed: APRIL ENTRY } }
debrief: >-
  Had the tape been past the wanted file already, 4114A would have asked for RETRY, which rewinds. Writing any file on a reel destroys all those after it.

ten52-scenario: 1
kind: demo
name: alternate-drive
title: End of volume, with an alternate drive
summary: With ASSGN ALT, a file goes on to its next reel and the job never waits.

reels:
  first: { name: 'Sales, reel 1', serial: 300001, feet: 1 }
  second: { name: 'Sales, reel 2', serial: 300002 }
decks:
  tapeload: { file: decks/tapeload.jcl, catalogue: true }
  sales: { name: Write the sales history, file: decks/write-sales-alternate.jcl }
watch: 180
steps:
  - text: >-
      This deck has one more card: ASSGN SYS004,X'181',ALT. So the operator mounts the first reel on 180, and has the second waiting on 181.
    focus: 180
    do: |
      ## MOUNT 180 first
      ## MOUNT 181 second
    until: { mounted: { on: 181 } }
  - text: The short reel on 180 fills up, and is ended with an EOV1 label.
    focus: 180
    do: |
      ## READER 00C sales
      <<>>
    until: { reached: { on: 180, block: 16 } }
  - text: >-
      $$BCMT02 gives SYS004 to drive 181, and the reel there is checked and gets its header. 4126I ends in I: it only informs, and nothing waits.
    focus: 181
    do: ''
    until: { typed: 4126I, reached: { on: 181, block: 3 } }
  - text: The rest of the file goes on the second reel, and the job ends.
    focus: 181
    do: ''
    until: { completed: SALES, prompt: BG }
checks:
  - text: The file ends on the second reel, with no reply
    when: { file: { on: second, containing: PEORIA }, not: { typed: 4140A } }
debrief: >-
  The machine never stood idle. With a longer file the drives would take turns, and the operator would change one reel while the other was written.

ten52-scenario: 1
kind: demo
name: indexed-read
title: Finding one record of an indexed file
summary: Three searches lead from a key to its record, by way of the cylinder index and a track index.

decks:
  programs: { file: decks/parts-programs.jcl, catalogue: true }
  load:
    hidden: true
    text: |
      // JOB PARTLOAD
      // ASSGN SYS004,X'191'
      // DLBL NEW,'PARTS.MASTER',30,ISC
      // EXTENT SYS004,WORK01,4,1,40,1
      // EXTENT SYS004,WORK01,1,2,3000,60
      // DLBL PARTS,'PARTS.MASTER',,ISE
      // EXTENT SYS004,WORK01
      // EXEC PARTLOAD
      /&
  ask:
    name: Look up parts
    text: |
      // JOB PARTASK
      // ASSGN SYS004,X'191'
      // DLBL PARTS,'PARTS.MASTER',,ISE
      // EXTENT SYS004,WORK01,4,1,40,1
      // EXTENT SYS004,WORK01,1,2,3000,60
      // EXEC PARTASK
      /&
setup: |
  ## READER 00C load
  <<>>
steps:
  - text: >-
      The pack on drive 191 holds 401 parts in the order of their numbers, on cylinders 150 and 151. OPEN has found the file's labels in the VTOC, on cylinder 0, and the program asks which part is wanted.
    focus: 191
    do: |
      ## READER 00C ask
      <<>>
    until: { typed: WHICH PART?, prompt: BG }
  - text: >-
      The operator asks for part 4250, and the arm goes to the cylinder index, on cylinder 2. That has the highest key of each cylinder. The drive itself compares the keys as they pass, and stops at the first that is equal or higher.
    focus: 191
    do: <<4250>>
    until: { arm: { on: 191, cylinder: 2 } }
  - text: >-
      That entry sends the arm to cylinder 151. Its first track is the track index, which has the highest key of each track, and a second search there finds the track.
    focus: 191
    do: ''
    until: { arm: { on: 191, cylinder: 151 } }
  - text: >-
      The third search needed only another head. Each block of four parts has the key of its last, so it stopped at the block with 4250, and read it. Three channel programs find any part, however large the file.
    focus: console
    do: ''
    until: { typed: 4250 TYPE BALL, prompt: BG }
  - text: >-
      Part 3030 was the last on its track, until 3005 was added and left it no room. Its index entry leads to the overflow tracks of cylinder 150, where such records are chained in key order. Long chains are slow, so indexed files were reloaded from time to time.
    focus: 191
    do: <<3030>>
    until: { typed: 3030 PUNCH DIE, prompt: BG }
  - text: END alone tells the program that there are no more, and it closes the file.
    do: <<>>
    until: { completed: PARTASK, prompt: BG }
checks:
  - text: Both parts have been found
    when: { all: [{ typed: 4250 TYPE BALL }, { typed: 3030 PUNCH DIE }] }
debrief: >-
  The debugger's trace has each of these channel programs, with every key that was compared. The pack inspector shows the cylinder index on track 40, and a track index on track 3000.

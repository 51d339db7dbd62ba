ten52-scenario: 1
kind: lesson
name: overlap
title: An overlap on disk
summary: A new file's tracks run into the payroll master (4444A). Find it other room.

goal: >-
  You take over with job SALES waiting at a message. Get its file written, and lose nothing that is to be kept.
packs:
  shared: { name: Accounts pack, serial: ACCT01 }
decks:
  load:
    hidden: true
    text: |
      // JOB LOAD
      // ASSGN SYS005,X'191'
      // DLBL UOUT,'PAYROLL.MASTER',99/365
      // EXTENT SYS005,ACCT01,1,0,400,600
      // EXEC CDDK
      1001  ABBOTT, R       MACHINE ROOM    142.50
      1002  BAPTISTE, M     KEYPUNCH        118.00
      1003  CHEN, L         PROGRAMMING     196.25
      /*
      // DLBL UOUT,'LEDGER.1975',76/031
      // EXTENT SYS005,ACCT01,1,0,1000,1500
      // EXEC CDDK
      OPENING BALANCE                     12840.00
      /*
      /&
  sales:
    name: Load the week's sales
    text: |
      // JOB SALES
      // ASSGN SYS005,X'191'
      // DLBL UOUT,'SALES.WEEK24',14
      // EXTENT SYS005,ACCT01,1,0,398,1
      // EXTENT SYS005,ACCT01,1,1,399,40
      // EXEC CDDK
      // UCD TF,FF,A=(80,80),B=(3000,3000)
      // FS 1,80,1
      // END
      MONDAY       412.80
      TUESDAY      388.15
      WEDNESDAY    455.00
      THURSDAY     401.35
      FRIDAY       620.90
      /*
      /&
setup: |
  ## MOUNT 191 shared
  ## READER 00C load
  <<>>
  ## READER 00C sales
  <<>>
steps:
  - text: >-
      DOS does not find room for a file: each EXTENT statement says which tracks it is to have. SALES has filled its first extent, and its second runs into the file that is named under 4444A. See how the pack is laid out.
    focus: console
    hints:
      - One reply types the pack's table of contents, the VTOC, and then asks again.
      - Type DSPLYV and press END. You can also press the pack in drive 191 for a map of it.
    until: { any: [{ typed: VTOC OF }, { typed: 4450A }] }
  - text: >-
      The payroll master begins at track 400, and is kept until 99/365, which means for ever. The job's second extent is 40 tracks from 399. Have OPEN give up that extent.
    focus: console
    hints:
      - DELETE would give up the payroll instead.
      - Type BYPASS and press END.
    until: { typed: 4450A }
  - text: >-
      4450A: now the file has no extent left, and you may give it one. Type a first track, a comma and a number of tracks. Ten will do.
    focus: console
    hints:
      - >-
        In the DSPLYV list, TRACK plus NUMBER is the first track after a file. This pack's tracks run to 3999.
      - The ledger is 1500 tracks from 1000, so all from 2500 on is free. Type 2500,10 and press END.
checks:
  - text: The week's sales are on the pack
    when: { file: { on: shared, id: SALES.WEEK24 }, completed: SALES }
  - text: The payroll and the ledger are still there
    when:
      {
        all:
          [{ file: { on: shared, id: PAYROLL.MASTER } }, { file: { on: shared, id: LEDGER.1975 } }],
      }
failures:
  - name: payroll-deleted
    when: { not: { file: { on: shared, id: PAYROLL.MASTER } } }
    text: >-
      DELETE took the payroll master out of the VTOC, all 600 tracks of it, and the sales are being written over its first records. Nobody can be paid on Friday.
  - name: ledger-deleted
    when: { not: { file: { on: shared, id: LEDGER.1975 } } }
    text: >-
      The tracks that you typed were the ledger's, and DELETE has taken it out of the VTOC. OPEN checks a typed extent like any other: BYPASS would have let you try again.
  - name: canceled
    when: { canceled: SALES }
    text: >-
      Nothing is lost, so CANCEL was far better than DELETE. But the pack had room, and the job could have gone on.
debrief: >-
  An overlap of one track costs the whole of the old file, since DELETE removes its label. Only the expiration date guards it: had the payroll expired, OPEN would have deleted it without asking. Now you would tell the programmer where the file went, so that next week's EXTENT statement is right.
solution: |
  <<dsplyv>>
  <<bypass>>
  <<2500,10>>
mistakes:
  - { failure: payroll-deleted, script: <<delete>> }
  - { failure: canceled, script: <<cancel>> }
  - failure: ledger-deleted
    script: |
      <<bypass>>
      <<2000,10>>
      <<delete>>

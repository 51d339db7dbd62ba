ten52-scenario: 1
kind: lesson
name: mount-and-ring
title: Mounting reels, and rings
summary: Set up two drives for a copy, with a ring in the one reel that is to be written.

goal: >-
  The job copies the payroll from drive 180 to drive 181. Mount "Payroll, this week" on 180 so that it cannot be written on, and "Scratch reel" on 181 so that it can. Then run "Copy the payroll".
reels:
  this-week:
    name: Payroll, this week
    serial: 111111
    keep: true
    ring: true
    files:
      - id: PAYROLL.MASTER
        created: 75164
        expires: 75165
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     196.25
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
  scratch: { name: Scratch reel, serial: 500001, ring: false }
decks:
  copy:
    name: Copy the payroll
    text: |
      // JOB PAYCOPY
      // ASSGN SYS004,X'180'
      // ASSGN SYS005,X'181'
      // TLBL UIN,'PAYROLL.MASTER',,111111
      // TLBL UOUT,'PAYROLL.COPY',30
      // EXEC TPTP
      // UTT TC,FF,A=(80,80),B=(80,80),IR,OR
      // END
      /*
      /&
steps:
  - text: Mount "Payroll, this week" on drive 180.
    focus: 180
    hints:
      - Each drive has its address at the top, and a MOUNT key.
      - Press MOUNT on drive 180 and choose the reel, or drag it there from the library.
    until: { mounted: { reel: this-week, on: 180 } }
  - text: >-
      Somebody left the write ring in this reel, so any job could write over it. Take the ring out. FILE PROTECT lights when the reel is safe.
    focus: 180
    hints:
      - Press RING on drive 180.
    until: { mounted: { reel: this-week, on: 180, ring: false } }
  - text: Mount "Scratch reel" on drive 181. It is to be written on, so it needs a ring.
    focus: 181
    hints:
      - FILE PROTECT must be dark on a drive that is to write.
      - Press MOUNT on drive 181 and choose "Scratch reel". Then press RING there.
    until: { mounted: { reel: scratch, on: 181, ring: true } }
  - text: Put the deck "Copy the payroll" in the reader, and press END on the console.
    focus: cards
    hints:
      - Press "Load a deck" in the Cards pane. Then press END with nothing typed.
      - If 4884D is typed, put the ring in the reel on 181 and reply IGNORE.
checks:
  - text: The copy is on the scratch reel
    when: { file: { on: scratch, id: PAYROLL.COPY, blocks: 5 }, completed: PAYCOPY }
  - text: The payroll reel has no ring
    when: { mounted: { reel: this-week, on: 180, ring: false } }
failures:
  - name: master-at-risk
    when: { completed: PAYCOPY, mounted: { reel: this-week, on: 180, ring: true } }
    since: { started: PAYCOPY }
    text: >-
      The copy was made, but the only payroll file was on a drive with its ring in, and its label has expired. One wrong ASSGN card would have wiped it out without a message.
  - name: canceled
    when: { canceled: PAYCOPY }
    text: The job was canceled, and no copy was made. A message about a reel can nearly always be put right at the drive.
debrief: >-
  No ring, no write. Input reels go up without a ring, output reels with one, and the ring comes out as soon as a new file is written.
solution: |
  ## MOUNT 180 this-week NORING
  ## MOUNT 181 scratch
  ## READER 00C copy
  <<>>
mistakes:
  - failure: master-at-risk
    script: |
      ## MOUNT 180 this-week
      ## MOUNT 181 scratch
      ## READER 00C copy
      <<>>
  - failure: canceled
    script: |
      ## MOUNT 180 this-week NORING
      ## MOUNT 181 scratch NORING
      ## READER 00C copy
      <<>>
      <<>>

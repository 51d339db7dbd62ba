ten52-scenario: 1
kind: lesson
name: wrong-pack
title: The wrong pack
summary: A job wants a disk pack that is not on its drive (4355A). Find it and change packs.

goal: >-
  You take over with job PRICES waiting at a message. Get it to print this month's price list.
packs:
  may: { name: 'Prices, blue cover', serial: PRC005 }
  june: { name: 'Prices, red cover', serial: PRC006 }
  spare: { name: Prices (so marked), serial: SPARE1 }
decks:
  load:
    hidden: true
    text: |
      // JOB LOAD
      // ASSGN SYS005,X'191'
      // DLBL UOUT,'PRICE.LIST',90
      // EXTENT SYS005,PRC005,1,0,20,40
      // EXEC CDDK
      PRICES FOR MAY
      1001  RIBBON, 1403          11.50
      1002  CARDS, BOX OF 2000     2.10
      /*
      // ASSGN SYS005,X'192'
      // DLBL UOUT,'PRICE.LIST',90
      // EXTENT SYS005,PRC006,1,0,20,40
      // EXEC CDDK
      PRICES FOR JUNE
      1001  RIBBON, 1403          12.25
      1002  CARDS, BOX OF 2000     2.40
      /*
      /&
  prices:
    name: Print the price list
    text: |
      // JOB PRICES
      // ASSGN SYS004,X'191'
      // DLBL UIN,'PRICE.LIST'
      // EXTENT SYS004,PRC006
      // EXEC DKPR
      // UDP TL,FF,A=(80,80),B=(120)
      // END
      /&
setup: |
  ## MOUNT 191 may
  ## MOUNT 192 june
  ## READER 00C load
  <<>>
  ## UNMOUNT 192
  ## READER 00C prices
  <<>>
steps:
  - text: >-
      A pack's first track holds its volume label, and OPEN has read it. 4355A gives the serial that the job wants, the file, the drive, and last the serial that is there. Ask what is on that pack before you take it off.
    focus: console
    hints:
      - One reply types the pack's table of contents, the VTOC, and then asks again.
      - Type DSPLYV and press END.
    until: { any: [{ typed: VTOC OF }, { typed: { words: 4355A, times: 2 } }, { ended: PRICES }] }
  - text: >-
      PRC005 has a file with the very name that the job wants, but it is May's. Only the serial tells the two apart. Put the pack that the job asked for on drive 191.
    focus: 191
    hints:
      - The menu at the corner of drive 191 lists the packs, each with the serial in its label.
      - Go by the serial, not by the name on the cover. PRC006 is the one with the red cover.
    until: { mounted: { pack: june, on: 191 } }
  - text: The system does not notice a change of packs by itself. Tell it to look again.
    focus: console
    hints:
      - There is no IGNORE here, as there is for a reel. The reply is like NEWTAP, but for a pack.
      - Type NEWPAC and press END.
checks:
  - text: June's prices are printed
    when: { printed: PRICES FOR JUNE, completed: PRICES }
failures:
  - name: canceled
    when: { canceled: PRICES }
    text: >-
      Nothing is harmed, but the job has to be run again, and all that it needed was another pack. END alone cancels at this message too.
debrief: >-
  The serial on the EXTENT statement is what kept last month's prices out of this month's list: a job that leaves it off takes whatever pack is on the drive. OPEN checks the new pack as it did the old, so a second wrong one only brings 4355A again. Never take the pack off drive 190, which is where DOS itself lives.
solution: |
  <<dsplyv>>
  ## MOUNT 191 june
  <<newpac>>
mistakes:
  - { failure: canceled, script: <<cancel>> }

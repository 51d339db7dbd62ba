ten52-scenario: 1
kind: lesson
name: mend-ccw-chain
title: Mend a CCW chain
summary: A channel program stops too soon, and no message says so. Find the flag to blame.

goal: >-
  The deck "Regional totals" should write three blocks and a tape mark on drive 180, with one chain of channel commands. Make it do so.
reels:
  scratch: { name: Scratch reel }
decks:
  chain: { name: Regional totals, file: decks/chain.jcl }
  mended: { file: decks/chain-mended.jcl, hidden: true }
  data-chained: { file: decks/chain-data.jcl, hidden: true }
setup: '## MOUNT 180 scratch'
steps:
  - text: Run "Regional totals" as it is, and then look at the strip under drive 180.
    focus: cards
    hints:
      - Press "Load a deck" in the Cards pane, and then END on the console.
    until: { ended: CHAIN }
  - text: >-
      The job ended normally, but the reel has two blocks and no tape mark. Each CCW has a command, an address, flags and a count. Find where the channel stopped and why, mend that CCW, and run the job again.
    focus: 180
    hints:
      - >-
        Open the debugger and choose the write on 180 in its trace. It shows which CCWs were carried out, and the flags of each.
      - >-
        The channel goes on to the next command only if a CCW has the chain-command flag, X'40'. Compare the three writes in the listing.
      - >-
        In the library, open "Regional totals" in the deck editor. Change X'20' to X'60' on the card that writes SOUTH, and run the deck. Or, in the debugger, go back to before the write, set the flag in that CCW, and let time go on.
checks:
  - text: Three blocks and a tape mark are on the reel
    when: { file: { on: scratch, blocks: 3, containing: WEST } }
failures:
  - name: data-chained
    when: { file: { on: scratch, blocks: 2, containing: WEST } }
    text: >-
      That was the chain-data flag, X'80'. It carries the same command on with the next CCW's area, so SOUTH and WEST went out as one block of 160 bytes. A new block needs a new command.
debrief: >-
  A chain that ends early is no error to the channel: it presents channel end and device end, and the program is told that all went well. The CSW points 8 bytes past the last CCW that was used, and that is where to look.
solution: |
  ## READER 00C chain
  <<>>
  ## READER 00C mended
  <<>>
mistakes:
  - failure: data-chained
    script: |
      ## READER 00C data-chained
      <<>>

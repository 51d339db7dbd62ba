ten52-scenario: 1
kind: lesson
name: loop-and-dump
title: A loop, and its dump
summary: Cancel a program that will never end, and find the order to blame in the dump.

goal: >-
  Job ORDERS should take seconds, and is still running. Cancel it, find in its dump the order that it was working on, and run "Orders, rerun" without that one.
decks:
  program: { file: decks/orders.jcl, catalogue: true }
  orders:
    hidden: true
    text: |
      // JOB ORDERS
      // OPTION DUMP
      // EXEC ORDERS
      ORDER 2210 QTY 0120 BOX 12
      ORDER 3094 QTY 0075 BOX 25
      ORDER 4471 QTY 0300 BOX 00
      ORDER 5128 QTY 0048 BOX 06
      /*
      /&
  rerun:
    name: Orders, rerun
    text: |
      // JOB RERUN
      // UPSI 1
      // EXEC ORDERS
      ORDER 2210 QTY 0120 BOX 12
      ORDER 3094 QTY 0075 BOX 25
      ORDER 4471 QTY 0300 BOX 00
      ORDER 5128 QTY 0048 BOX 06
      /*
      /&
setup: |
  ## READER 00C orders
  <<>>
  ## AWAIT JOB ORDERS
  ## AFTER 4
steps:
  - text: >-
      The WAIT light is dark, no device moves, and the instruction address stays within a few bytes. That is a loop. Cancel the job.
    focus: panel
    hints:
      - You need the attention routine.
      - Press REQUEST, type CANCEL, and press END.
    until: { canceled: ORDERS }
  - text: >-
      The job has OPTION DUMP, so its registers and its storage are printed, in hexadecimal. The programmer keeps the number of the order in hand in general register 8. Find it. Then put "Orders, rerun" in the reader and press END.
    focus: printer
    hints:
      - The last order that was printed is a good one. The bad one was read, and never printed.
      - The registers are at the top of the dump, eight to a line. Search the printer for GR 8-F, with its magnifying glass.
      - The first word of that line is 00004471. Order 4471 has boxes that hold 00, and the program takes away a boxful until none is left.
    until: { typed: TO LEAVE OUT }
  - text: The program asks which order to leave out. Type its four digits, and press END.
    focus: console
    hints:
      - It is the number in register 8, without its leading zeros.
      - Type 4471.
checks:
  - text: The loop is canceled
    when: { canceled: ORDERS }
  - text: The good orders are all printed
    when: { printed: 5128 QTY 0048 BOX 06 008 BOXES, completed: RERUN }
failures:
  - name: wrong-order
    when: { printed: LEFT OUT, not: { printed: BOX 00 LEFT OUT } }
    text: >-
      A good order was left out, and the program is in the same loop again. The last line that a program printed is the last that went well: the one to blame is in the dump.
  - name: loops-again
    when: { printed: { words: 3094 QTY 0075 BOX 25 003 BOXES, times: 2 }, canceled: RERUN }
    since: { printed: { words: 2210 QTY 0120 BOX 12 010 BOXES, times: 2 } }
    text: The bad order was not left out, so the rerun looped as well.
debrief: >-
  A dump is the program's storage at the moment that it ended: the PSW says where it was, and its registers and storage say what it was working on. The dump and the bad card now go back to the programmer.
solution: |
  ## AFTER 0
  ## REQUEST
  <<cancel>>
  ## READER 00C rerun
  <<>>
  <<4471>>
mistakes:
  - failure: wrong-order
    script: |
      ## AFTER 0
      ## REQUEST
      <<cancel>>
      ## READER 00C rerun
      <<>>
      <<3094>>
      ## AFTER 3
      ## REQUEST

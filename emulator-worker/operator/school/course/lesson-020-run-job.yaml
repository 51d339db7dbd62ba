ten52-scenario: 1
kind: lesson
name: run-job
title: Run a job
summary: Put a deck in the reader, start it, and find its output.

goal: Run the deck "Cards to printer" to its end.
decks:
  cards: { name: Cards to printer, sample: list-cards }
steps:
  - text: >-
      A job is a deck of cards: job control statements, a program and its data. Put the deck "Cards to printer" from the library in the reader.
    focus: cards
    hints:
      - The reader is in the pane called Cards.
      - Press "Load a deck" there, and choose "Cards to printer".
    until: { any: [{ cards-in: 00C }, { started: LISTCARD }] }
  - text: >-
      Job control is waiting at its BG prompt. Press END (the Enter key) with nothing typed, which tells it to go on to the reader.
    focus: console
    hints:
      - END is the white key under the paper. It ends a line, even an empty one.
    until: { started: LISTCARD }
  - text: >-
      The job has three steps: the assembler translates the program, the linkage editor makes it ready, and it runs. Watch the hopper empty.
    focus: printer
    hints:
      - There is nothing to do while the keyboard is locked. "Flat out", at the top right, hurries the machine.
checks:
  - text: The check list is printed
    when: { printed: 5 TAKE THE RINGS OUT }
  - text: The job ends normally
    when: { completed: LISTCARD }
failures:
  - name: canceled
    when: { canceled: LISTCARD }
    text: >-
      The job was canceled before it had printed its list. A job that types nothing for a while is usually just at work: look at the reader and the printer before you break in.
debrief: >-
  EOJ means end of job, and the program's output is on the last page of the listing. 1C00A says only that the reader has run out of cards. Click any line on the console to have it explained.
solution: |
  ## READER 00C cards
  <<>>
mistakes:
  - failure: canceled
    script: |
      ## READER 00C cards
      <<>>
      ## AFTER 6
      ## REQUEST
      <<cancel>>

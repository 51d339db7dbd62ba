ten52-scenario: 1
kind: lesson
name: load-system
title: Load the system
summary: 'Start the day as an operator did: LOAD, REQUEST and the date.'

goal: The machine is switched on, and its storage is empty. Load DOS, and bring it to its prompt.
begins: reset
steps:
  - text: >-
      The three dials on the panel say which device to load from. See that they say 190, the drive with the system pack, and press LOAD.
    focus: panel
    hints:
      - The panel is the black pane with rows of lights. The dials are at its right-hand end.
      - LOAD is the blue key beside the dials.
    until: { any: [{ stage: awaiting-request }, { typed: 0I10A }] }
  - text: >-
      The supervisor has been read from the disk, and the WAIT light is on. It waits to learn where its operator is: press REQUEST on the console.
    focus: console
    hints:
      - The console is the typewriter. Its keyboard stays locked until the system wants to hear from you.
      - REQUEST is the blue key under the paper. Alt+R presses it too.
    until: { typed: 0I10A }
  - text: >-
      The machine has no calendar. Type SET DATE=06/15/75,CLOCK=09/00/00 and press END (the Enter key). Any date will do, with two digits in each part.
    focus: console
    hints:
      - You can type when the green PROCEED light is on. Capitals do not matter.
      - >-
        0I11I means that the line had a fault: type it again. There is one blank, after SET, and none after the comma.
checks:
  - text: DOS is loaded and at its prompt
    when: { stage: running, prompt: BG }
failures:
  - name: wrong-unit
    when: { halted: true }
    text: >-
      That device has no system on it, so the machine has halted. LOAD reads whatever is first on the unit that the dials name, and only the pack on 190 holds DOS.
debrief: >-
  DOS is loaded: that was an IPL, an initial program load. BG is the background partition, where job control now waits for a command or a job. The date matters, since it decides which tape files have expired.
solution: |
  ## LOAD 190
  ## REQUEST
  <<set date=06/15/75,clock=09/00/00>>
mistakes:
  - { failure: wrong-unit, script: '## LOAD 191' }

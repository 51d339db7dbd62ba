ten52-scenario: 1
kind: demo
name: pli-open
title: A PL/I program opens a tape
summary: The modules of the PL/I transient library come into the partition for one OPEN, and go again.

reels:
  this-week:
    name: Payroll, this week
    serial: 111111
    keep: true
    files:
      - id: PAYROLL.MASTER
        created: 75164
        expires: 99365
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1003  CHEN, L         PROGRAMMING     196.25
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
decks:
  paylist: { file: decks/pli-paylist.jcl, catalogue: true }
  payroll: { name: List the payroll in PL/I, file: decks/pli-open.jcl }
watch: 180
steps:
  - text: >-
      A PL/I program carries little of its library with it. It loads each module when it needs it, and gives the storage back. The first, IBMDPII, lays out the partition and is gone at once.
    focus: console
    do: |
      ## MOUNT 180 this-week NORING
      ## READER 00C payroll
      <<>>
    until: { phase: IBMDPII }
  - text: >-
      OPEN FILE(MASTER) has loaded IBMDOPP, which opens buffered record files, and that loads IBMDOPQ to check the record size and get a buffer. The panel lists the PL/I modules in storage, under the partitions.
    do: ''
    until: { phase: IBMDOPQ }
  - text: >-
      IBMDOPU has built a DTF for the tape, and issued the same OPEN as an assembler program would. From here on it is DOS's own transients that check the labels.
    focus: 180
    do: ''
    until: { checked: Volume serial number }
  - text: >-
      The file is open, and the lower open modules have been released. IBMDRRZ, the transmitter for fixed-length records, comes in and stays for as long as the file is open.
    do: ''
    until: { phase: IBMDRRZ }
  - text: >-
      The first PUT opens SYSPRINT, with no OPEN statement. That is a stream file, so it takes IBMDOPS, and the table of tabs, IBMBSTA.
    do: ''
    until: { phase: IBMBSTA }
  - text: >-
      Five records are printed, and the sixth READ meets the tape mark. Only now is a module loaded to raise ENDFILE: IBMDREF.
    focus: printer
    do: ''
    until: { phase: IBMDREF }
  - text: >-
      The on-unit goes to the CLOSE statement, which loads IBMDOCA. It closes the file, and releases the file's modules.
    do: ''
    until: { phase: IBMDOCA }
  - text: The total is printed, and the job ends.
    focus: console
    do: ''
    until: { completed: PLIOPEN, prompt: BG }
checks:
  - text: The payroll is added up
    when: { printed: TOTAL 732.50, completed: PLIOPEN }
debrief: >-
  A file that is never opened, or an error that never happens, costs a PL/I program no storage. The price is a trip to the system pack for each module.

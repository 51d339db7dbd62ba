ten52-scenario: 1
kind: demo
name: block-count
title: A block count error
summary: The trailer label says that a block is missing (4131D).

reels:
  spliced:
    name: Payroll, spliced
    serial: 111111
    keep: true
    files:
      - id: PAYROLL.MASTER
        created: 75164
        expires: 99365
        block-count: 5
        records: |
          1001  ABBOTT, R       MACHINE ROOM    142.50
          1002  BAPTISTE, M     KEYPUNCH        118.00
          1004  DVORAK, J       TAPE LIBRARY    124.75
          1005  ELLIS, P        ACCOUNTS        151.00
decks:
  tapelist: { file: decks/tapelist.jcl, catalogue: true }
  payroll: { name: Print the payroll, file: decks/print-payroll.jcl }
watch: 180
steps:
  - text: >-
      This tape once broke and was spliced, and a block went with the piece that was cut out. Its header labels are in order, so OPEN has no complaint.
    focus: 180
    do: |
      ## MOUNT 180 spliced NORING
      ## READER 00C payroll
      <<>>
    until: { checked: File identifier }
  - text: The program reads and prints four blocks. Logical IOCS counts them in the file's DTF table.
    focus: printer
    do: ''
    until: { printed: 1005 ELLIS }
  - text: >-
      4131D: the count in the DTF is 4, and the EOF1 label says that 5 were written. The listing looks whole, but employee 1003 is not on it.
    focus: console
    do: ''
    until: { typed: 4131D, prompt: BG }
  - text: >-
      IGNORE would let the job end as if all were well. The operator replies CANCEL, so that no later step uses the short file.
    focus: console
    do: <<cancel>>
    until: { ended: PAYROLL, prompt: BG }
checks:
  - text: The job is canceled at the block count
    when: { canceled: PAYROLL, typed: DTF=000004 LBL=000005 }
debrief: >-
  The block count is the only check on the data between the labels, and it comes after all of it has been read. The listing is thrown away, and the job is run again from a copy.

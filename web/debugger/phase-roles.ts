/** What each phase of OPEN and CLOSE is for, in a few words. */
const ROLES: Readonly<Record<string, string>> = {
  $$BOPEN: 'Takes the next file named in the OPEN',
  $$BOPENR: 'Relocates the DTF tables',
  $$BOPEN1: 'Finds the label statement, and chooses the phase',
  $$BCLOSE: 'Takes the next file named in the CLOSE',
  $$BOUR01: 'Opens a card or printer file',
  $$BOMT01: 'Checks the labels of an input reel',
  $$BOMT02: 'Checks the labels of a reel to be read backward',
  $$BOMT03: 'Checks that the output reel may be written on',
  $$BOMT04: 'Writes the header labels',
  $$BOMT05: 'Opens a file with nonstandard labels or none',
  $$BOMT06: 'Opens a work file',
  $$BOMT07: 'Passes the labels, and stops before the data',
  $$BONVOL: 'Writes a volume label',
  $$BCEOV1: 'Takes over at the end of a reel or file',
  $$BCMT01: 'Checks the trailer labels',
  $$BCMT02: 'Goes on to the next reel',
  $$BCMT03: 'Ends a reel that was read backward',
  $$BCMT04: 'Writes the end-of-volume labels',
  $$BCMT05: 'Closes a tape file',
  $$BCMT06: 'Closes a work file',
  $$BCMT07: 'Switches the reel of a system file',
  $$BJCOPT: 'Opens the reel of a system file',
  $$BCCPT1: 'Closes the reel of a system file',
};

export function isMessageWriter(phase: string): boolean {
  return /^\$\$B(OMTO[WM]|MSGWR|OMSG\d)$/.test(phase);
}

export function roleOf(phase: string): string | undefined {
  return isMessageWriter(phase) ? 'Tells the operator, and reads any reply' : ROLES[phase];
}

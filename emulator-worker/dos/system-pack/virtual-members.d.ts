declare module 'virtual:prebuilt-members' {
  /** `text` is a member's bytes, decoded from EBCDIC. A source book has only its length. */
  const members: readonly (Omit<import('./member').SystemMember, 'contents' | 'routines'> & {
    readonly text?: string;
    readonly length: number;
  })[];
  export default members;
}

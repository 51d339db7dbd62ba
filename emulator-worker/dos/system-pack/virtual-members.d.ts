declare module 'virtual:prebuilt-members' {
  /** `text` is a member's bytes, decoded from EBCDIC. */
  const members: readonly (Omit<import('./member').SystemMember, 'contents' | 'routines'> & {
    readonly text: string;
  })[];
  export default members;
}

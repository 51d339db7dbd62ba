declare module '@openpgp/seek-bzip' {
  const bunzip: {
    /** Throws on bad data or a wrong checksum. */
    decode(input: Uint8Array, output: { writeByte(byte: number): void }): void;
  };
  export default bunzip;
}

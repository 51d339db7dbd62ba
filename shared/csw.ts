/** The channel status word (System/370 Principles of Operation, "Channel Status Word"). */

/** Offsets within a CSW. The key is the high four bits of its byte. */
export const CswField = {
  Key: 0,
  CcwAddress: 1,
  UnitStatus: 4,
  ChannelStatus: 5,
  Count: 6,
} as const;

export const UnitStatus = {
  Attention: 0x80,
  StatusModifier: 0x40,
  ControlUnitEnd: 0x20,
  Busy: 0x10,
  ChannelEnd: 0x08,
  DeviceEnd: 0x04,
  UnitCheck: 0x02,
  UnitException: 0x01,
} as const;

export const ChannelStatus = {
  Pci: 0x80,
  IncorrectLength: 0x40,
  ProgramCheck: 0x20,
  ProtectionCheck: 0x10,
  ChannelDataCheck: 0x08,
  ChannelControlCheck: 0x04,
  InterfaceControlCheck: 0x02,
  ChainingCheck: 0x01,
} as const;

export interface Csw {
  readonly key: number;
  /** Eight past the last CCW used. */
  readonly ccwAddress: number;
  readonly unitStatus: number;
  readonly channelStatus: number;
  /** What was left of the last CCW's count. */
  readonly count: number;
}

export function decodeCsw(bytes: Uint8Array, offset: number = 0): Csw {
  const address = offset + CswField.CcwAddress;
  const count = offset + CswField.Count;
  return {
    key: bytes[offset + CswField.Key] >> 4,
    ccwAddress: (bytes[address] << 16) | (bytes[address + 1] << 8) | bytes[address + 2],
    unitStatus: bytes[offset + CswField.UnitStatus],
    channelStatus: bytes[offset + CswField.ChannelStatus],
    count: (bytes[count] << 8) | bytes[count + 1],
  };
}

export function encodeCsw({ key, ccwAddress, unitStatus, channelStatus, count }: Csw): Uint8Array {
  const address = [ccwAddress >> 16, ccwAddress >> 8, ccwAddress];
  return Uint8Array.of(key << 4, ...address, unitStatus, channelStatus, count >> 8, count);
}

/** What the picture's terms mean, for someone who has not met them. */
import type { ChainLink } from '../../../shared/protocol/debugger-trace';

export const LINK_NAMES: Record<ChainLink['kind'], string> = {
  command: 'command chaining',
  data: 'data chaining',
  tic: 'TIC',
  'status-modifier': 'status modifier',
};

export const LINK_MEANINGS: Record<ChainLink['kind'], string> = {
  command: 'CC is on: if the command ends well, the channel starts the next.',
  data: 'CD is on: the same block goes on in the next CCW’s area.',
  tic: 'Transfer in channel: the next CCW is at another address.',
  'status-modifier': 'The search is satisfied, and the channel skips one CCW.',
};

export const WORD_MEANINGS: Readonly<Record<string, string>> = {
  Status: 'what the device last said; no CSW is stored yet',
  CAW: 'where START I/O found the chain',
  CSW: 'what the channel reported',
  Sense: 'the device’s reason for unit check',
  CCB: 'the program’s request to DOS, and the answer',
};

export const STATUS_MEANINGS: Readonly<Record<string, string>> = {
  Attention: 'The device asks for service, as the console does for its REQUEST key.',
  'Status modifier': 'A search was satisfied; or, with busy, the control unit is in use.',
  'Control unit end': 'A control unit that was busy is free again.',
  Busy: 'The device cannot take a command yet.',
  'Channel end': 'The data has moved, and the channel is free.',
  'Device end': 'The device has finished.',
  'Unit check': 'The device met a condition that its sense bytes name.',
  'Unit exception': 'A tape mark, the end of a reel, an end of file, or the like.',
  PCI: 'The channel fetched a CCW whose PCI flag is on.',
  'Incorrect length': 'The count and the length of the block differ.',
  'Program check': 'The CAW or a CCW is not valid.',
  'Protection check': 'The chain reached storage that its key does not allow.',
  'Channel data check': 'A parity error in the data.',
  'Channel control check': 'The channel failed.',
  'Interface control check': 'The signals between channel and control unit were wrong.',
  'Chaining check': 'The channel could not keep up while data chaining.',
};

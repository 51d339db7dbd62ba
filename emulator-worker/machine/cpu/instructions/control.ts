/**
 * The instructions that control the system and its channels. From IBM System/370 Principles of
 * Operation, "System-Control Instructions" and "Input/Output Operations".
 *
 * Departures: the channels do not block-multiplex, so, as the manual provides for such channels,
 * SIOF is executed as SIO and CLRIO as TIO. HDV is executed as HIO.
 */
import { ProgramException, PSW_LENGTH } from '../../../../shared/psw';
import { ADDRESS_MASK, KEY_BLOCK_SHIFT, KeyBit } from '../../storage';
import { Control, ControlRegister } from '../control-registers';
import type { Cpu } from '../cpu';
import type { Operation, Operations } from '../operation';
import { programCheck } from '../program-check';
import { checkBoundary } from '../storage-access';
import { loadMultiple, storeMultiple } from './fixed-point';

/** Version 0, serial number 001052, Model 145, and no machine-check extended logout. */
const CPU_ID = 0x00_001052_0145_0000n;

const ACCESS_KEY_BITS = 0xf0;
const MonitorLocation = { Class: 0x94, Code: 0x9c } as const;

function fetchDoubleword({ access }: Cpu, address: number): bigint {
  checkBoundary(address, 8);
  access.checkFetch(address, 8);
  return access.view.getBigUint64(address);
}

function storeUnaligned({ access }: Cpu, address: number, value: bigint): void {
  access.checkStore(address, 8);
  access.pokeWord(address, Number(value >> 32n));
  access.pokeWord(address + 4, Number(BigInt.asIntN(32, value)));
}

function storeDoubleword(cpu: Cpu, address: number, value: bigint): void {
  checkBoundary(address, 8);
  storeUnaligned(cpu, address, value);
}

function keyBlock(cpu: Cpu, r2: number): number {
  const address = cpu.gpr[r2] & ADDRESS_MASK;
  checkBoundary(address, 16);
  if (!cpu.storage.contains(address, 1)) programCheck(ProgramException.Addressing);
  return address >> KEY_BLOCK_SHIFT;
}

function setLowByte({ gpr }: Cpu, register: number, value: number): void {
  gpr[register] = (gpr[register] & ~0xff) | value;
}

function monitorCall(cpu: Cpu, monitorCode: number, monitorClass: number): void {
  if (monitorClass > 15) programCheck(ProgramException.Specification);
  if (!(cpu.controlRegisters[ControlRegister.MonitorMasks] & (0x8000 >> monitorClass))) return;
  cpu.storage.setHalfword(MonitorLocation.Class, monitorClass);
  cpu.storage.setWord(MonitorLocation.Code, monitorCode);
  programCheck(ProgramException.MonitorEvent);
}

function onDevice(request: 'startIo' | 'testIo' | 'haltIo'): Operation {
  return (cpu, address) => {
    cpu.conditionCode = cpu.channels[request](address & 0xffff);
  };
}

function onChannel(request: 'testChannel' | 'storeChannelId'): Operation {
  return (cpu, address) => {
    cpu.conditionCode = cpu.channels[request]((address >> 8) & 0xff);
  };
}

export const CONTROL = {
  LPSW(cpu, address) {
    checkBoundary(address, PSW_LENGTH);
    cpu.access.checkFetch(address, PSW_LENGTH);
    cpu.loadPsw(address);
  },
  SSM(cpu, address) {
    if (cpu.controlRegisters[ControlRegister.Controls] & Control.SsmSuppression) {
      programCheck(ProgramException.SpecialOperation);
    }
    cpu.systemMask = cpu.access.fetchByte(address);
  },
  STNSM(cpu, address, mask) {
    cpu.access.storeByte(address, cpu.systemMask);
    cpu.systemMask &= mask;
  },
  STOSM(cpu, address, mask) {
    cpu.access.storeByte(address, cpu.systemMask);
    cpu.systemMask |= mask;
  },
  SPKA(cpu, address) {
    cpu.key = (address & ACCESS_KEY_BITS) >> 4;
  },
  IPK: (cpu) => setLowByte(cpu, 2, cpu.key << 4),

  SSK(cpu, r1, r2) {
    cpu.storage.keys[keyBlock(cpu, r2)] = cpu.gpr[r1] & 0xfe;
  },
  ISK(cpu, r1, r2) {
    const key = cpu.storage.keys[keyBlock(cpu, r2)];
    setLowByte(cpu, r1, key & (ACCESS_KEY_BITS | KeyBit.FetchProtect));
  },

  LCTL(cpu, r1, r3, address) {
    checkBoundary(address, 4);
    loadMultiple(cpu, cpu.controlRegisters, r1, r3, address);
  },
  STCTL(cpu, r1, r3, address) {
    checkBoundary(address, 4);
    storeMultiple(cpu, cpu.controlRegisters, r1, r3, address);
  },
  STIDP: (cpu, address) => storeDoubleword(cpu, address, CPU_ID),
  MC: monitorCall,

  SCK(cpu, address) {
    cpu.timers.setTimeOfDay(fetchDoubleword(cpu, address));
    cpu.conditionCode = 0;
  },
  STCK(cpu, address) {
    storeUnaligned(cpu, address, cpu.timers.readTimeOfDay());
    cpu.conditionCode = cpu.timers.isTimeOfDaySet ? 0 : 1;
  },
  SCKC(cpu, address) {
    cpu.timers.clockComparator = fetchDoubleword(cpu, address);
  },
  STCKC: (cpu, address) => storeDoubleword(cpu, address, cpu.timers.clockComparator),
  SPT(cpu, address) {
    cpu.timers.cpuTimer = fetchDoubleword(cpu, address);
  },
  STPT: (cpu, address) => storeDoubleword(cpu, address, cpu.timers.cpuTimer),

  SIO: onDevice('startIo'),
  SIOF: onDevice('startIo'),
  TIO: onDevice('testIo'),
  CLRIO: onDevice('testIo'),
  HIO: onDevice('haltIo'),
  HDV: onDevice('haltIo'),
  TCH: onChannel('testChannel'),
  STIDC: onChannel('storeChannelId'),
} satisfies Operations;

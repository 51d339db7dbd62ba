/** The PSW three ways at once: as lamps, by field, and in hexadecimal. */
import { memo, type ReactNode } from 'react';
import { hex } from '../../shared/format';
import type { Model } from '../../shared/model';
import { PswBit } from '../../shared/psw';
import { useRoom } from '../stores/room';
import styles from './panel.module.css';

interface PswField {
  readonly name: string;
  /** What there is room to engrave, if not the name. */
  readonly legend?: string;
  readonly firstBit: number;
  readonly bits: number;
}

/** The fields of each word. */
type PswFormat = readonly (readonly PswField[])[];

const KEY = { name: 'Key', firstBit: 8, bits: 4 };
const STATE = {
  name: 'EC mode, machine check, wait, problem state',
  legend: 'EMWP',
  firstBit: 12,
  bits: 4,
};
const ADDRESS = { name: 'Instruction address', firstBit: 8, bits: 24 };

function codeAndMask(firstBit: number): PswField[] {
  return [
    { name: 'Condition code', legend: 'CC', firstBit, bits: 2 },
    { name: 'Program mask', legend: 'Mask', firstBit: firstBit + 2, bits: 4 },
  ];
}

function unassigned(firstBit: number, bits: number): PswField {
  return { name: 'Must be zero', legend: '', firstBit, bits };
}

function basicFormat(state: PswField): PswFormat {
  return [
    [
      { name: 'System mask', firstBit: 0, bits: 8 },
      KEY,
      state,
      { name: 'Interruption code', firstBit: 16, bits: 16 },
    ],
    [
      { name: 'Instruction-length code', legend: 'ILC', firstBit: 0, bits: 2 },
      ...codeAndMask(2),
      ADDRESS,
    ],
  ];
}

const BASIC_CONTROL = basicFormat(STATE);
const SYSTEM_360 = basicFormat({
  ...STATE,
  name: 'ASCII mode, machine check, wait, problem state',
  legend: 'AMWP',
});
const EXTENDED_CONTROL: PswFormat = [
  [
    unassigned(0, 1),
    { name: 'Program-event recording mask', legend: 'R', firstBit: 1, bits: 1 },
    unassigned(2, 3),
    { name: 'Translation mode', legend: 'T', firstBit: 5, bits: 1 },
    { name: 'Input/output mask', legend: 'I', firstBit: 6, bits: 1 },
    { name: 'External mask', legend: 'E', firstBit: 7, bits: 1 },
    KEY,
    STATE,
    unassigned(16, 2),
    ...codeAndMask(18),
    unassigned(24, 8),
  ],
  [unassigned(0, 8), ADDRESS],
];

function formatOf(firstWord: number, model: Model): PswFormat {
  if (model === 'System/360') return SYSTEM_360;
  return (firstWord >> 16) & PswBit.Mode ? EXTENDED_CONTROL : BASIC_CONTROL;
}

interface FieldLampsProps {
  readonly field: PswField;
  readonly value: number;
}

const FieldLamps = memo(function FieldLamps({ field, value }: FieldLampsProps): ReactNode {
  const { name, legend = name, bits } = field;
  const digits = hex(value, Math.ceil(bits / 4));
  const showsDigits = bits > 1 && (legend !== '' || value !== 0);
  return (
    <div
      role="img"
      aria-label={`${name} ${digits}`}
      title={name}
      className={styles.pswField}
      style={{ gridColumn: `span ${bits}` }}
    >
      <span>
        {legend} <b>{showsDigits ? digits : '\u200b'}</b>
      </span>
      {[...value.toString(2).padStart(bits, '0')].map((bit, i) => (
        <i key={i} data-lit={bit === '1' || undefined} />
      ))}
    </div>
  );
});

export function PswDisplay(): ReactNode {
  const psw = useRoom((room) => room.panel.psw);
  const model = useRoom((room) => room.panel.model);
  return (
    <div role="group" aria-label="PSW" className={styles.psw}>
      {formatOf(psw[0], model).map((fields, word) => (
        <div key={word}>
          {fields.map((field) => (
            <FieldLamps
              key={field.firstBit}
              field={field}
              value={(psw[word] << field.firstBit) >>> (32 - field.bits)}
            />
          ))}
          <p>
            <span aria-hidden>{word === 0 ? 'PSW 0-31' : '32-63'}</span>
            <code>{hex(psw[word], 8)}</code>
          </p>
        </div>
      ))}
    </div>
  );
}

/** The basic-control PSW three ways at once: as lamps, by field, and in hexadecimal. */
import { memo, type ReactNode } from 'react';
import { hex } from '../../shared/format';
import { useRoom } from '../stores/room';
import styles from './panel.module.css';

interface PswField {
  readonly name: string;
  /** What there is room to engrave, if not the name. */
  readonly legend?: string;
  readonly firstBit: number;
  readonly bits: number;
}

const WORDS: readonly (readonly PswField[])[] = [
  [
    { name: 'System mask', firstBit: 0, bits: 8 },
    { name: 'Key', firstBit: 8, bits: 4 },
    { name: 'EC mode, machine check, wait, problem state', legend: 'EMWP', firstBit: 12, bits: 4 },
    { name: 'Interruption code', firstBit: 16, bits: 16 },
  ],
  [
    { name: 'Instruction-length code', legend: 'ILC', firstBit: 0, bits: 2 },
    { name: 'Condition code', legend: 'CC', firstBit: 2, bits: 2 },
    { name: 'Program mask', legend: 'Mask', firstBit: 4, bits: 4 },
    { name: 'Instruction address', firstBit: 8, bits: 24 },
  ],
];

interface FieldLampsProps {
  readonly field: PswField;
  readonly value: number;
}

const FieldLamps = memo(function FieldLamps({ field, value }: FieldLampsProps): ReactNode {
  const { name, legend = name, bits } = field;
  const digits = hex(value, Math.ceil(bits / 4));
  return (
    <div
      role="img"
      aria-label={`${name} ${digits}`}
      title={name}
      className={styles.pswField}
      style={{ gridColumn: `span ${bits}` }}
    >
      <span>
        {legend} <b>{digits}</b>
      </span>
      {[...value.toString(2).padStart(bits, '0')].map((bit, i) => (
        <i key={i} data-lit={bit === '1' || undefined} />
      ))}
    </div>
  );
});

export function PswDisplay(): ReactNode {
  const psw = useRoom((room) => room.panel.psw);
  return (
    <div role="group" aria-label="PSW" className={styles.psw}>
      {WORDS.map((fields, word) => (
        <div key={word}>
          {fields.map((field) => (
            <FieldLamps
              key={field.name}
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

/**
 * $$BONVOL: writes a reel's volume labels from load point: a new VOL1 with the operator's serial, or
 * the labels that it has, at the density that its drive was assigned.
 *
 * Departure: a drive here cannot tell a reel's density, so the labels are written again whenever a
 * nine-track drive is set to 800 bytes an inch.
 */
import { FROM_LATIN1, toEbcdic } from '../../../../shared/ebcdic';
import { buildLabel } from '../../../../shared/tape-labels';
import { TapeMode } from '../../control-blocks/device-types';
import type { Work } from '../../runtime/routine';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';
import { type FileOnReel, Reel } from './reel';

const [DUMMY_MARK] = toEbcdic('*');

/** It leaves the tape just after the volume labels. */
export const NEW_VOLUME_LABELS: CallablePhase<{
  readonly file: FileOnReel;
  readonly serial?: string;
}> = { name: '$$BONVOL' };

export function* matchDensity({ task, file }: Reel): Work {
  if (task.pub(file.unit)?.mode !== TapeMode.NineTrack800) return;
  yield* callPhase(task, NEW_VOLUME_LABELS, { file });
}

function newVolumeLabel({ isAscii }: FileOnReel, serial: string): Uint8Array {
  if (!isAscii) return buildLabel('VOL1', { serial, security: '0' });
  return buildLabel('VOL1', { serial }, 'ascii').map((code) => FROM_LATIN1[code]);
}

function* readVolumeLabels(reel: Reel): Work<Uint8Array[]> {
  const labels: Uint8Array[] = [];
  yield* reel.rewind();
  for (let label = yield* reel.read(); label.is('VOL', 'UVL'); label = yield* reel.read()) {
    labels.push(label.bytes);
  }
  return labels;
}

export const VOLUME_LABEL_WRITER = implementPhase(
  NEW_VOLUME_LABELS,
  function* (task, { file, serial }) {
    const reel = new Reel(task, file);
    const labels = serial ? [newVolumeLabel(file, serial)] : yield* readVolumeLabels(reel);
    yield* reel.rewind();
    for (const label of labels) yield* reel.write(label);
    // A dummy record keeps the next read from running into blank tape.
    yield* reel.write(labels[0].with(0, DUMMY_MARK));
    yield* reel.backspace();
  },
);

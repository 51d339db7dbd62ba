/** What shows through a drive's window: the two reels, the head and the vacuum columns. */
import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import type { TapeDriveState } from '../../shared/protocol/devices';
import { animation, clamp, prefersStillness, SPEED_UP } from '../motion';
import { devicesOfKind, useRoom } from '../stores/room';
import { degreesTurned, FLANGE_RADIUS, HUB_RADIUS, packsAt } from './reel-geometry';
import styles from './transport.module.css';

/** The drawing is in inches, with the head's centre line at 0. */
const SPINDLE_X = 5.85;
const SPINDLE_Y = 6.1;

const DIRECTIONS = { still: 0, forward: 1, backward: -1, rewinding: -1 } as const;

/** Movement that began and ended between two frames is played out at this rate, up to this much. */
const CATCH_UP_INCHES_A_SECOND = 110;
const MOST_INCHES_OWED = 45;

/** Turns the reels while the tape moves, and asks for no frames while it is still. */
function useTurning(deviceAddress: number, drawing: RefObject<SVGSVGElement | null>): void {
  useEffect(() => {
    const present = (): TapeDriveState | undefined =>
      devicesOfKind(useRoom.getState().devices, 'tape').find(
        (drive) => drive.deviceAddress === deviceAddress,
      );
    const angles = { file: 0, machine: 25 };
    let drive = present();
    let owed = 0;

    const turning = animation((seconds) => {
      if (!drive?.reel) return false;
      const { pace, panel } = useRoom.getState();
      const reach = CATCH_UP_INCHES_A_SECOND * seconds;
      const moving = drive.motion !== 'still' && !panel.lights.manual;
      const inches = moving
        ? DIRECTIONS[drive.motion] * drive.speed * SPEED_UP[pace] * seconds
        : clamp(owed, -reach, reach);
      owed = moving ? 0 : owed - inches;
      const packs = packsAt(drive.position, drive.reel.length);
      for (const reel of ['file', 'machine'] as const) {
        angles[reel] = (angles[reel] + degreesTurned(inches, packs[reel])) % 360;
        const element = drawing.current?.querySelector(`[data-reel=${reel}]`);
        element?.setAttribute('transform', `rotate(${angles[reel].toFixed(1)})`);
      }
      return moving || owed !== 0;
    });

    const unsubscribe = useRoom.subscribe(() => {
      const before = drive;
      drive = present();
      if (!drive || !before || (drive === before && drive.motion === 'still')) return;
      const moved = drive.reel?.id === before.reel?.id ? drive.position - before.position : 0;
      if (prefersStillness()) return;
      owed = clamp(owed + moved, -MOST_INCHES_OWED, MOST_INCHES_OWED);
      if (moved !== 0 || drive.motion !== 'still') turning.wake();
    });
    return () => {
      unsubscribe();
      turning.stop();
    };
  }, [deviceAddress, drawing]);
}

const WINDOW = 'M-1.75-2.75A3.26 3.26 0 0 1 1.75-2.75L2.45-3.95A4.65 4.65 0 0 0-2.45-3.95z';
const THIRDS = [0, 120, 240];

function Hub(): ReactNode {
  return (
    <>
      <circle className={styles.hub} r="1.75" />
      <circle className={styles.latch} r="1.15" />
      <rect className={styles.grip} x="-0.95" y="-0.2" width="1.9" height="0.4" rx="0.2" />
    </>
  );
}

interface ReelProps {
  readonly name: 'file' | 'machine';
  readonly packRadius: number;
  readonly ring?: boolean;
}

function Reel({ name, packRadius, ring }: ReelProps): ReactNode {
  return (
    <>
      <circle className={styles.flange} r={FLANGE_RADIUS} />
      <circle className={styles.pack} r={packRadius} />
      <g data-reel={name}>
        {THIRDS.map((degrees) => (
          <path
            key={degrees}
            className={styles.glint}
            d={WINDOW}
            transform={`rotate(${degrees})`}
          />
        ))}
        <circle className={styles.core} r={HUB_RADIUS} />
        {name === 'file' && (
          <path
            className={styles.sticker}
            d="M-1.5 2.9A3.26 3.26 0 0 0 1.5 2.9L2.1 4.05A4.56 4.56 0 0 1-2.1 4.05z"
          />
        )}
        {ring && <circle className={styles.ring} r="2.12" />}
        <Hub />
      </g>
    </>
  );
}

/** Where the tape enters the right-hand column. The left is its mirror image. */
const MOUTH_X = 8.15;
const MOUTH_Y = 12.4;

/** Where tape from a column's mouth meets a pack. It runs on the inner side, so reels turn clockwise. */
function tangent(radius: number, side: 1 | -1): string {
  const [dx, dy] = [MOUTH_X - SPINDLE_X, MOUTH_Y - SPINDLE_Y];
  const angle = Math.atan2(dy, dx) + Math.acos(radius / Math.hypot(dx, dy));
  return `${side * (SPINDLE_X + radius * Math.cos(angle))} ${SPINDLE_Y + radius * Math.sin(angle)}`;
}

/** From the file reel down one column, across the head, and up the other to the machine reel. */
function tapePath(fileRadius: number, machineRadius: number): string {
  const loop = 'a1.15 1.15 0 0 0 2.3 0';
  return [
    `M${tangent(fileRadius, -1)}L${-MOUTH_X} ${MOUTH_Y}V15.2${loop}V13.3q0-.8.8-.8`,
    `L0 13.15L5.05 12.5q.8 0 .8.8V14.6${loop}V${MOUTH_Y}L${tangent(machineRadius, 1)}`,
  ].join('');
}

export function Transport({ drive }: { readonly drive: TapeDriveState }): ReactNode {
  const drawing = useRef<SVGSVGElement>(null);
  useTurning(drive.deviceAddress, drawing);
  const { reel, position } = drive;
  const packs = reel && packsAt(position, reel.length);

  return (
    <svg ref={drawing} className={styles.transport} viewBox="-12 0 24 17" aria-hidden>
      <rect className={styles.column} x="-8.5" y="12.1" width="3" height="30" rx="0.3" />
      <rect className={styles.column} x="5.5" y="12.1" width="3" height="30" rx="0.3" />
      {packs && <path className={styles.tape} d={tapePath(packs.file, packs.machine)} />}
      <path className={styles.headCover} d="M-1.2 10.4h2.4l1.5 1.5v1h-5.4v-1z" />
      <rect className={styles.head} x="-1.7" y="13.4" width="3.4" height="1.7" rx="0.3" />
      <circle className={styles.head} cx="-4.5" cy="13.5" r="0.6" />
      <circle className={styles.head} cx="4.5" cy="13.5" r="0.6" />
      <g transform={`translate(${-SPINDLE_X} ${SPINDLE_Y})`}>
        {packs ? (
          <Reel name="file" packRadius={packs.file} ring={reel.ring} />
        ) : (
          <>
            <circle className={styles.vacancy} r={FLANGE_RADIUS} />
            <Hub />
          </>
        )}
      </g>
      <g transform={`translate(${SPINDLE_X} ${SPINDLE_Y})`}>
        <Reel name="machine" packRadius={packs?.machine ?? 0} />
      </g>
    </svg>
  );
}

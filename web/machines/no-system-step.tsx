/** What to press next when the machine runs no system, or one that is not ten52's DOS. */
import type { ReactNode } from 'react';
import { cuu, hex } from '../../shared/format';
import type { LoadableUnit } from '../../shared/protocol/machines';
import { pressConsoleKey } from '../console/keyboard';
import { Button } from '../controls/buttons';
import { useAnswer } from '../controls/use-answer';
import { emulator } from '../emulator';
import { attempt } from '../stores/notices';
import { useRoom } from '../stores/room';
import { useOwnMachine } from './machine-store';
import styles from '../advice/advice.module.css';

const UNITS_OFFERED = 3;

const askForUnits = (): Promise<readonly LoadableUnit[]> => emulator.loadableUnits();

/** Changes whenever something else is on a device. */
function useMountedMedia(): string {
  return useRoom(({ library, devices }) => {
    const mounted = library.map(({ id, mountedOn }) =>
      mountedOn === undefined ? '' : id + mountedOn,
    );
    return (
      mounted.join() + devices.map((device) => device.kind === 'reader' && device.nextCard).join()
    );
  });
}

function Advice(props: { title: string; children: ReactNode; actions: ReactNode }): ReactNode {
  return (
    <>
      <h3>{props.title}</h3>
      <p>{props.children}</p>
      <div className={styles.actions}>{props.actions}</div>
    </>
  );
}

function LoadDos({ primary }: { readonly primary?: boolean }): ReactNode {
  return (
    <Button primary={primary} onClick={() => attempt(emulator.quickLoad())}>
      Load DOS for me
    </Button>
  );
}

async function loadFrom(deviceAddress: number): Promise<void> {
  await emulator.perform({ kind: 'system-reset' });
  const drive = useRoom.getState().devices.find((device) => device.deviceAddress === deviceAddress);
  // LOAD reads from wherever the tape stands.
  if (drive?.kind === 'tape' && drive.reel)
    await emulator.perform({ kind: 'set-ring', deviceAddress, ring: drive.reel.ring });
  await emulator.perform({ kind: 'load', deviceAddress });
}

function LoadKeys({ units }: { readonly units: readonly LoadableUnit[] }): ReactNode {
  return (
    <>
      {units.slice(0, UNITS_OFFERED).map(({ deviceAddress }, index) => (
        <Button
          key={deviceAddress}
          primary={index === 0}
          onClick={() => attempt(loadFrom(deviceAddress))}
        >
          LOAD from {cuu(deviceAddress)}
        </Button>
      ))}
      <LoadDos primary={units.length === 0} />
    </>
  );
}

function OtherSystem(): ReactNode {
  const proceed = useRoom((room) => room.consoleLights.proceed);
  const isAtRest = useRoom(({ panel: { lights } }) => lights.wait && !lights.system);
  if (proceed) {
    return (
      <Advice title="The system wants you to type" actions={<LoadDos />}>
        PROCEED is lit: type a line and press END. This system is not ten52's DOS, so its own manual
        says what it takes.
      </Advice>
    );
  }
  if (!isAtRest) {
    return (
      <Advice title="Your system is at work" actions={<LoadDos />}>
        The debugger shows its channel programs as they run.
      </Advice>
    );
  }
  const request = (
    <Button primary onClick={() => pressConsoleKey('request')}>
      Press REQUEST for me
    </Button>
  );
  return (
    <Advice
      title="Your system is waiting"
      actions={
        <>
          {request}
          <LoadDos />
        </>
      }
    >
      Just after LOAD, most systems wait without a word to learn which device is their console, and
      REQUEST tells them. Later, a wait may be for a device to be made ready.
    </Advice>
  );
}

export function NoSystemStep(): ReactNode {
  const { lights, psw, loadUnit } = useRoom((room) => room.panel);
  const isOwnMachine = useOwnMachine() !== undefined;
  const found = useAnswer(askForUnits, useMountedMedia()).value ?? [];
  const units = found.toSorted(
    (a, b) => Number(b.deviceAddress === loadUnit) - Number(a.deviceAddress === loadUnit),
  );
  const keys = <LoadKeys units={units} />;

  if (lights.load) {
    return (
      <Advice
        title={lights.system ? 'Loading' : 'The load has not ended'}
        actions={!lights.system && keys}
      >
        The machine reads its first program from {cuu(loadUnit)}. If the LOAD light stays on, that
        unit is not ready, or has no such program where it stands: rewind a tape first.
      </Advice>
    );
  }
  if (lights.wait && !lights.manual && isDisabled(psw[0])) {
    return (
      <Advice title="The program has halted" actions={keys}>
        No interruption can end this wait. Programs leave their reason in the last digits of the
        PSW, here <code>{hex(psw[1] & 0xffffff, 6)}</code>.
      </Advice>
    );
  }
  if (!lights.manual) return <OtherSystem />;
  if (units.length > 0) {
    return (
      <Advice title="The processor is stopped" actions={keys}>
        {cuu(units[0].deviceAddress)} holds {units[0].name}, which can be loaded. Turn the load-unit
        dials on the panel to that address and press LOAD. START goes on with a program that was
        stopped.
      </Advice>
    );
  }
  return (
    <Advice title="DOS is not running" actions={keys}>
      {isOwnMachine
        ? 'Mount a reel or pack with a system on it, turn the load-unit dials on the panel to its address, and press LOAD.'
        : 'Turn the load-unit dials on the panel to 190, the system pack, and press LOAD.'}
    </Advice>
  );
}

const EXTENDED_CONTROL = 0x00080000;
const IO_AND_EXTERNAL_MASKS = 0x03;

function isDisabled(firstWord: number): boolean {
  const masks = firstWord & EXTENDED_CONTROL ? IO_AND_EXTERNAL_MASKS : 0xff;
  return ((firstWord >>> 24) & masks) === 0;
}

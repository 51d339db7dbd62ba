import type { ReactNode } from 'react';
import { CarriageTapeDialog } from '../printer/carriage-tape-dialog';
import { BringDialog } from './bring-dialog';
import { LoadDialog } from './load-dialog';
import type { MachineRequest } from './machine-store';
import { MachinesDialog } from './machines-dialog';

export function MachineDialogs({ request }: { readonly request: MachineRequest }): ReactNode {
  if (request.kind === 'machines') return <MachinesDialog />;
  if (request.kind === 'carriage-tape') return <CarriageTapeDialog {...request} />;
  if (request.kind === 'load-system') return <LoadDialog id={request.id} />;
  return <BringDialog key={request.configurations.join()} {...request} />;
}

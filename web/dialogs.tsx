/** The dialog that is open, if any. Each is fetched when it is first wanted. */
import { lazy, type ReactNode } from 'react';
import { OnDemand } from './controls/on-demand';
import { type DialogRequest, useDialog } from './stores/dialog';

const Shelf = lazy(async () => ({ default: (await import('./cards/shelf')).Shelf }));
const School = lazy(async () => ({ default: (await import('./school/school')).School }));
const Help = lazy(async () => ({ default: (await import('./help/help')).Help }));
const Backup = lazy(async () => ({ default: (await import('./safety/backup')).Backup }));
const LossDialog = lazy(async () => ({
  default: (await import('./going-back/loss-dialog')).LossDialog,
}));
const ItemDialog = lazy(async () => ({
  default: (await import('./library/item-dialog')).ItemDialog,
}));

const MachineDialogs = lazy(async () => ({
  default: (await import('./machines/machine-dialogs')).MachineDialogs,
}));

function contentOf(dialog: DialogRequest): ReactNode {
  if (dialog.kind === 'shelf') return <Shelf />;
  if (dialog.kind === 'school') return <School page={dialog.page} />;
  if (dialog.kind === 'help') return <Help />;
  if (dialog.kind === 'backup') return <Backup />;
  if (dialog.kind === 'go-back') return <LossDialog {...dialog} />;
  if (
    dialog.kind === 'machines' ||
    dialog.kind === 'bring-system' ||
    dialog.kind === 'load-system' ||
    dialog.kind === 'carriage-tape'
  )
    return <MachineDialogs request={dialog} />;
  return <ItemDialog request={dialog} />;
}

export function Dialogs(): ReactNode {
  const dialog = useDialog((state) => state.dialog);
  return dialog && <OnDemand key={dialog.kind}>{contentOf(dialog)}</OnDemand>;
}

/** The way back from an operation to the line that it typed or printed. */
import type { OutputLine } from '../../shared/protocol/debugger-trace';
import { pointAtLine } from '../console/picked-line';
import { revealPane } from '../layout/layout-store';
import { usePaper } from '../printer/paper-store';
import { pointAtPrintedLine } from '../printer/pointed-line';
import { printerPaneId } from '../printer/printer-pane';
import { notify } from '../stores/notices';

export function showLine(output: OutputLine): void {
  if (output.kind === 'console') {
    revealPane('console');
    return pointAtLine(output.line);
  }
  const { deviceAddress } = output;
  const paper = usePaper.getState()[deviceAddress]?.paper;
  const onPage = paper?.linesOn(output.page + paper.pageOffset, paper.stretch());
  const printed = onPage?.find(({ line }) => line === output.line);
  if (!printed) return notify({ severity: 'information', message: 'That page has been torn off.' });
  revealPane(printerPaneId(deviceAddress));
  pointAtPrintedLine(deviceAddress, printed);
}

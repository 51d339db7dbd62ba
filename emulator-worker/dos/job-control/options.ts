/** The statements that set switches and values: OPTION, UPSI, DATE and SET. */
import { parseClock, parseDate, setSystemDate } from '../commands/date-and-time';
import { directLabelsTo } from '../commands/label-statements';
import type { Statement } from '../commands/statement';
import { type Comreg, LanguageOption } from '../control-blocks/comreg';
import type { Work } from '../runtime/routine';
import { LabelSet } from '../services/label-area';
import { rewindSyslnk } from '../services/syslnk';
import { setTimeOfDay } from '../services/time-of-day';
import type { Session } from './session';

const LINES_PER_PAGE = { least: 30, most: 99 };

/** Each option takes effect as it is scanned, so those before a faulty one stand. */
export function* option(session: Session, statement: Statement): Work {
  do yield* setOption(session, statement, statement.required());
  while (statement.hasMore);
  statement.end();
}

function* setOption({ task, labels }: Session, statement: Statement, name: string): Work {
  const { partition, comreg } = task;
  // What every partition shares is changed from the background alone.
  if ((name === 'CATAL' || name === 'STDLABEL') && !partition.isBackground) statement.reject();
  switch (name) {
    case 'CATAL':
    case 'LINK':
      comreg.catalog ||= name === 'CATAL';
      if (!comreg.syslnkOpen) rewindSyslnk(partition);
      comreg.syslnkOpen = true;
      return;
    case 'NOLINK':
      comreg.syslnkOpen = comreg.catalog = false;
      return;
    case 'MODEL20':
    case 'NOMODEL20':
      partition.jobTable.isModel20 = name === 'MODEL20';
      return;
    case 'STDLABEL':
    case 'PARSTD':
      yield* labels.finishFile(task, statement);
      return yield* directLabelsTo(
        task,
        name === 'PARSTD' ? LabelSet.PartitionStandard : LabelSet.Standard,
      );
    case 'USRLABEL':
      yield* labels.finishFile(task, statement);
      partition.jobTable.labelsBegun &&= partition.jobTable.labelSet === LabelSet.User;
      return;
    default:
      if (name === 'NO48C' || !setSwitch(comreg, name === '60C' ? 'NO48C' : name))
        statement.reject();
  }
}

/** False if there is no such switch. */
function setSwitch(comreg: Comreg, option: string): boolean {
  const isOn = !option.startsWith('NO');
  const name = isOn ? option : option.slice('NO'.length);
  if (name === 'LOG') {
    comreg.logOnSyslst = isOn;
  } else if (name === 'DUMP') {
    comreg.dump = isOn;
  } else if (Object.hasOwn(LanguageOption, name)) {
    const bit = LanguageOption[name as keyof typeof LanguageOption];
    comreg.jobOptions = isOn ? comreg.jobOptions | bit : comreg.jobOptions & ~bit;
  } else {
    return false;
  }
  return true;
}

/** From the left, 1 turns a switch on, 0 turns it off, and X leaves it alone. */
function withSwitches(statement: Statement, upsi: number, operand: string): number {
  const settings = [...statement.match(operand, /^[01X]{1,8}$/)];
  return settings.reduce((switches, setting, position) => {
    const bit = 0x80 >> position;
    if (setting === 'X') return switches;
    return setting === '1' ? switches | bit : switches & ~bit;
  }, upsi);
}

export function upsi({ task: { comreg } }: Session, statement: Statement): void {
  const operand = statement.required();
  statement.end();
  comreg.upsi = withSwitches(statement, comreg.upsi, operand);
}

export function date({ task: { comreg } }: Session, statement: Statement): void {
  // It is only ever printed, so any three pairs will do.
  comreg.jobDate = statement.match(statement.required(), /^..\/..\/..$/);
}

export function set({ task }: Session, statement: Statement): void {
  const { comreg } = task;
  do {
    const keyword = statement.oneOf(['DATE', 'CLOCK', 'UPSI', 'LINECT']);
    const value = statement.value();
    if (keyword === 'DATE') {
      setSystemDate(task.tables, parseDate(statement, value));
      comreg.jobDate = value;
    } else if (keyword === 'CLOCK') {
      setTimeOfDay(task.storage, parseClock(statement, value));
    } else if (keyword === 'UPSI') {
      comreg.upsi = withSwitches(statement, comreg.upsi, value);
    } else {
      const lines = Number(statement.match(value, /^\d\d$/));
      if (lines < LINES_PER_PAGE.least || lines > LINES_PER_PAGE.most) statement.reject();
      comreg.linesPerPage = lines;
    }
  } while (statement.hasMore);
  statement.end();
}

/** What a partition goes back to between jobs. */
import { NO_NAME, USER_BYTES } from '../control-blocks/comreg';
import type { Partition } from '../control-blocks/partition';
import { restoreJobDate } from './date-and-time';

export function restoreJobDefaults({ comreg, jobTable }: Partition): void {
  comreg.jobName = NO_NAME;
  restoreJobDate(comreg);
  comreg.userArea = new Uint8Array(USER_BYTES.last - USER_BYTES.first);
  comreg.upsi = 0;
  comreg.jobOptions = comreg.standardOptions;
  comreg.dump = comreg.standardDump;
  comreg.logOnSyslst = comreg.standardLog;
  comreg.linkageControl = 0;
  comreg.labelAreaLength = 0;
  comreg.checkpointId = 0;
  comreg.inJob = comreg.cancelJob = false;
  jobTable.labelsBegun = jobTable.hasUserLabels = jobTable.linkEditing = false;
  jobTable.isModel20 = false;
}

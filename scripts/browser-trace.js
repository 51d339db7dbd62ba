/** The tasks of a thread in a browser's trace: milliseconds by the clock, and of processor time. */
export function tasksOf(trace, threadName) {
  const { traceEvents } = JSON.parse(trace.toString());
  const threads = traceEvents
    .filter(({ name, args }) => name === 'thread_name' && args.name === threadName)
    .map(({ pid, tid }) => `${pid}.${tid}`);
  return traceEvents
    .filter(({ name, pid, tid }) => name === 'RunTask' && threads.includes(`${pid}.${tid}`))
    .map(({ dur = 0, tdur = 0 }) => ({ elapsed: dur / 1000, worked: tdur / 1000 }));
}

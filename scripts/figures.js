/** How every benchmark reports. One that misses a goal ends with status 1. */

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** `goal` is what the value must stay under; without one it is only shown. */
export function report(name, value, unit, goal, detail = '') {
  const figure = `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`;
  const verdict = goal === undefined ? '' : `goal ${goal}: ${value < goal ? 'met' : 'MISSED'}  `;
  console.log(`${name.padEnd(44)}${figure.padStart(9)}  ${verdict}${detail}`.trimEnd());
  if (value >= goal) process.exitCode = 1;
}

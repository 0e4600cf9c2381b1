import { readFileSync, writeFileSync } from 'node:fs';

/** From Linux's own accounts of a process, in MB. */
const read = (pid, file, name) =>
  Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/${file}`, 'utf8'))[1]) /
  1_024;

export const resident = (pid) => read(pid, 'status', 'VmRSS');
export const peakResident = (pid) => read(pid, 'status', 'VmHWM');
export const forgetPeak = (pid) => writeFileSync(`/proc/${pid}/clear_refs`, '5');

/** Of a process and its children, with the memory that they share counted once. */
export function familyResident(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return [pid, ...children].reduce((sum, each) => sum + read(each, 'smaps_rollup', 'Pss'), 0);
}

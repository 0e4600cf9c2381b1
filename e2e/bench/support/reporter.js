import { cpus } from 'node:os';

const number = (x) =>
  x.toLocaleString('en', x >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

function lineOf({ name, unit, medians, ratio, atLeast, atMost, met }) {
  const sides = Object.entries(medians).map(([side, x]) => `${side} ${number(x)} ${unit}`);
  const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = met === undefined ? '' : ` (${target}: ${met ? 'met' : 'MISSED'})`;
  return `${name}\n    ${sides.join(', ')}${ratio === undefined ? '' : `; ratio ${number(ratio)}`}${verdict}\n`;
}

/** Prints the figures on standard output, and what went wrong on standard error. */
export class FigureReporter {
  figures = [];
  errors = [];

  constructor(asJson) {
    this.asJson = asJson;
  }

  onTestCaseResult(test) {
    const { figures = [] } = test.meta();
    this.figures.push(...figures);
    if (!this.asJson) process.stdout.write(figures.map(lineOf).join(''));
    this.fail(test.name, test.result().errors);
  }

  onTestRunEnd(files, unhandled) {
    for (const file of files) this.fail(file.relativeModuleId, file.errors());
    this.fail('The run', files.length > 0 ? unhandled : [{ message: 'No benchmark has that name.' }]);
    const machine = { processor: cpus()[0].model, cores: cpus().length, node: process.version };
    const { figures, errors } = this;
    if (this.asJson) process.stdout.write(`${JSON.stringify({ machine, figures, errors }, null, 2)}\n`);
  }

  fail(where, errors = []) {
    for (const { message, stack } of errors) {
      this.errors.push(`${where}: ${message}`);
      process.stderr.write(`${where} failed. ${stack ?? message}\n`);
      process.exitCode = 1;
    }
  }
}

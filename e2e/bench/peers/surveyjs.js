import { ExpressionRunner, FunctionFactory } from 'survey-core';

// SurveyJS has neither, and its docs have users register their own.
FunctionFactory.Instance.register('stddev', ([values, mean]) =>
  Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (values.length - 1)),
);
FunctionFactory.Instance.register('median', ([values]) => {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
});

function compile(expression) {
  const runner = new ExpressionRunner(expression);
  return (values) => runner.runValues(values);
}

const net = compile('{gross} - {tare}');
const density = compile('{net} / {volume}');
const corrected = compile('round({factor} * {density}, 3)');
const verdict = compile("iif({corrected} <= {limit}, 'pass', 'fail')");
const share = compile('{net} / {total}');
const total = compile('sum({nets})');
const avg = compile('avg({results})');
const sd = compile('stddev({results}, {avg})');
const mid = compile('median({results})');
const cv = compile('round({sd} / {avg} * 100, 2)');

/** Expressions parsed once and run on plain objects, without the far slower survey model around them. */
export function surveyJs({ factor, limit, samples: sent }) {
  const samples = sent.map(({ tare, gross, volume }) => {
    const row = { factor, limit, tare, gross, volume };
    row.net = net(row);
    row.density = density(row);
    row.corrected = corrected(row);
    row.verdict = verdict(row);
    return row;
  });
  const top = { samples, nets: samples.map((row) => row.net), results: samples.map((row) => row.corrected) };
  top.total = total(top);
  for (const row of samples) row.share = share({ net: row.net, total: top.total });
  top.avg = avg(top);
  top.sd = sd(top);
  top.mid = mid(top);
  top.cv = cv(top);
  return top;
}

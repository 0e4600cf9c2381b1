import { compile as compileExpression } from 'mathjs/number';

const compile = (expression) => compileExpression(expression).evaluate;

const IN_ROW = Object.entries({
  net: compile('gross - tare'),
  density: compile('net / volume'),
  corrected: compile('round(factor * density, 3)'),
  verdict: compile('corrected <= limit ? "pass" : "fail"'),
});
const share = compile('net / total');
const AT_TOP = Object.entries({
  total: compile('sum(nets)'),
  avg: compile('mean(results)'),
  sd: compile('std(results)'),
  mid: compile('median(results)'),
  cv: compile('round(sd / avg * 100, 2)'),
});

/** The float-only build, with expressions compiled once and one Map as their scope. */
export function mathJs({ factor, limit, samples: sent }) {
  const scope = new Map(Object.entries({ factor, limit }));
  const calculate = (formulas, results) => {
    for (const [key, formula] of formulas) scope.set(key, (results[key] = formula(scope)));
    return results;
  };
  const samples = sent.map(({ tare, gross, volume }) => {
    scope.set('tare', tare).set('gross', gross).set('volume', volume);
    return calculate(IN_ROW, { tare, gross, volume });
  });
  const column = (key) => samples.map((row) => row[key]);
  scope.set('nets', column('net')).set('results', column('corrected'));
  const top = calculate(AT_TOP, { samples });
  for (const row of samples) row.share = share(scope.set('net', row.net));
  return top;
}

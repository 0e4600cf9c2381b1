import Library from 'decimal.js';

const Decimal = Library.clone({ precision: 34, rounding: Library.ROUND_HALF_EVEN });
const AWAY = Library.ROUND_HALF_UP;

const stored = (x) => x.toSignificantDigits(15, AWAY).toNumber();

/** The assay written by hand, with no formulas to interpret and no input to check. */
export function decimalJs({ factor, limit, samples: sent }) {
  const [by, most] = [new Decimal(factor), new Decimal(limit)];
  const [nets, results] = [[], []];
  const samples = sent.map(({ tare, gross, volume }) => {
    const net = new Decimal(gross).minus(tare);
    const density = net.div(volume);
    const corrected = by.times(density).toDecimalPlaces(3, AWAY);
    nets.push(net);
    results.push(corrected);
    return {
      tare,
      gross,
      volume,
      net: net.toNumber(),
      density: stored(density),
      corrected: corrected.toNumber(),
      verdict: corrected.lte(most) ? 'pass' : 'fail',
      share: 0,
    };
  });
  const total = Decimal.sum(...nets);
  samples.forEach((row, index) => (row.share = stored(nets[index].div(total))));
  const count = results.length;
  const avg = Decimal.sum(...results).div(count);
  const squares = results.map((x) => x.minus(avg)).map((distance) => distance.times(distance));
  const sd = Decimal.sum(...squares)
    .div(count - 1)
    .sqrt();
  results.sort((a, b) => a.comparedTo(b));
  const mid = results[(count - 1) >> 1].plus(results[count >> 1]).div(2);
  const cv = sd.div(avg).times(100).toDecimalPlaces(2, AWAY);
  return {
    samples,
    total: stored(total),
    avg: stored(avg),
    sd: stored(sd),
    mid: stored(mid),
    cv: stored(cv),
  };
}

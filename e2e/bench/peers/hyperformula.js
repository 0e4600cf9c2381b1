import { AlwaysDense, HyperFormula } from 'hyperformula';

const OPTIONS = {
  licenseKey: 'gpl-v3',
  chooseAddressMappingPolicy: new AlwaysDense(),
  smartRounding: false,
  undoLimit: 0,
  useArrayArithmetic: true,
};

const COLUMNS = ['tare', 'gross', 'volume', 'net', 'density', 'corrected', 'verdict', 'share'];
const TOP = ['factor', 'limit', 'total', 'avg', 'sd', 'mid', 'cv'];

/** Columns A to H hold the rows, and J1 to P1 the rest. `asArrays` has one array formula in each column. */
function formulas(count, asArrays) {
  const all = (column) => `${column}1:${column}${count}`;
  const inRow = (at) => [
    `=${at('B')}-${at('A')}`,
    `=${at('D')}/${at('C')}`,
    `=ROUND($J$1*${at('E')},3)`,
    `=IF(${at('F')}<=$K$1,"pass","fail")`,
    `=${at('D')}/$L$1`,
  ];
  const rows = Array.from({ length: count }, (_, index) => {
    const calculated = !asArrays ? inRow((column) => column + (index + 1)) : index === 0 ? inRow(all) : [];
    return [1, 2, 1, ...calculated];
  });
  const statistics = ['AVERAGE', 'STDEV', 'MEDIAN'].map((name) => `=${name}(${all('F')})`);
  rows[0].push(null, 1, 1, `=SUM(${all('D')})`, ...statistics, '=ROUND(N1/M1*100,2)');
  return rows;
}

const named = (keys, cells) => Object.fromEntries(keys.map((key, index) => [key, cells[index]]));

/** The sheet and its formulas are built beforehand. Reading the results back is not timed. */
export function hyperFormula(count, asArrays) {
  const engine = HyperFormula.buildFromArray(formulas(count, asArrays), OPTIONS);
  const set = (col, row, cells) => engine.setCellContents({ sheet: 0, col, row }, cells);
  return {
    calculate: ({ factor, limit, samples }) =>
      engine.batch(() => {
        set(9, 0, [[factor, limit]]);
        set(
          0,
          0,
          samples.map(({ tare, gross, volume }) => [tare, gross, volume]),
        );
      }),
    setTare: ({ row, tare }) => set(0, row, tare),
    read() {
      const rows = engine.getSheetValues(0);
      return { ...named(TOP, rows[0].slice(9)), samples: rows.map((row) => named(COLUMNS, row)) };
    },
  };
}

// Each project's top folders, from the bottom up. A folder may import only those before it.
const LAYERS = {
  'libs/formula': ['basics', 'number', 'values', 'functions', 'check', 'compile', 'units', 'expression'],
  'libs/form-engine': [
    'basics',
    'fields',
    'layout',
    'values',
    'version',
    'form',
    'upgrade',
    'history',
    'design',
  ],
  'libs/spreadsheets': ['read', 'write'],
  'apps/api': ['platform', 'identity', 'lab', 'templates', 'forms', 'notes', 'data', 'operations', 'app'],
  'apps/web': ['platform', 'fields', 'worksheet', 'bench', 'lab', 'data', 'design', 'admin', 'app'],
};

function layerRules([project, layers]) {
  const within = (names) => `^${project}/src/(${names.join('|')})/`;
  return [
    ...layers.map((layer, index) => ({
      name: `layers-of-${project}`,
      comment: `${layer} may import only ${layers.slice(0, index).join(', ') || 'itself'}.`,
      severity: 'error',
      from: { path: within([layer]) },
      to: { path: `^${project}/src/`, pathNot: within(layers.slice(0, index + 1)) },
    })),
    {
      name: `unknown-layer-of-${project}`,
      comment: 'Give a new top folder its place in .dependency-cruiser.js.',
      severity: 'error',
      from: {},
      to: { path: `^${project}/src/[^/]+/`, pathNot: within(layers) },
    },
  ];
}

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    ...Object.entries(LAYERS).flatMap(layerRules),
  ],
  options: {
    includeOnly: '^(apps|libs|formula-grammar)/',
    exclude: '/generated/|\\.test\\.ts$|/test-support\\.ts$',
    // So that imports of types count too.
    tsPreCompilationDeps: true,
  },
};

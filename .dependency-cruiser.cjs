// From the bottom up. A layer may import only those before it.
const LAYERS = ['base', 'text', 'chips', 'links', 'glass', 'display', 'apps'];

const upwardImports = LAYERS.map((layer, index) => ({
  name: `${layer}-imports-only-lower-layers`,
  severity: 'error',
  from: { path: `^lib/${layer}/` },
  to: { path: '^lib/', pathNot: `^lib/(${LAYERS.slice(0, index + 1).join('|')})/` },
}));

module.exports = {
  forbidden: [
    ...upwardImports,
    {
      name: 'every-file-is-in-a-layer',
      severity: 'error',
      module: {
        path: `^lib/(?!(${LAYERS.join('|')})/|index\\.ts$)`,
        numberOfDependentsLessThan: 100,
      },
      from: {},
    },
    { name: 'no-circle-of-files', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    includeOnly: '^(lib|nodes)/',
  },
};

import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ENGINE_LAYERS = ['support', 'trees', 'languages', 'learner', 'synthesis'];
const EDGE_LAYERS = ['formats', 'spec', 'run', 'library', 'lsp', 'cli'];

/** An engine layer sees only the layers before it, and no host, so that it can run in a browser. */
function engineLayer(layer, index) {
  const later = [...ENGINE_LAYERS.slice(index + 1), ...EDGE_LAYERS];
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'Date', 'performance', 'console'],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^[^.]', message: 'The engine knows nothing of Langium, LSP, VS Code or Node.' },
            { regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'A layer may import only the layers below it.' },
          ],
        },
      ],
    },
  };
}

export default tseslint.config(
  { ignores: ['dist', '.cache', '**/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['server/src/**', 'client/src/**', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...ENGINE_LAYERS.map(engineLayer),
);

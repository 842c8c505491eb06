import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/bin/', '**/obj/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-var': 'error',
      'one-var': ['error', 'never'],
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({
          property,
          message: "Use element() or fill(), which keep users' text from becoming markup.",
        })),
      ],
    },
  },
];

// Paths are from the top folder, where `npm run lint` starts ESLint.

import js from '@eslint/js';
import globals from 'globals';

export default [
  {ignores: ['**/target']},
  {files: ['**/*.jsx']},
  js.configs.recommended,
  {
    languageOptions: {globals: globals.browser},
    rules: {
      'eqeqeq': 'error',
      'max-len': ['error', 120],
      'prefer-const': 'error',
      'quotes': ['error', 'single', {avoidEscape: true}],
      'semi': 'error',
    },
  },
  {files: ['**/processor.js', '**/recorder.js'], languageOptions: {globals: globals.audioWorklet}},
  {files: ['.ci/**', 'integrations/web/src/test/**'], languageOptions: {globals: globals.node}},
];

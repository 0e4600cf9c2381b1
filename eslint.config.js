import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const SOURCE = ['{apps,libs}/*/src/**/*.{ts,tsx}', 'formula-grammar/src/**/*.ts'];
const TESTS = ['**/*.test.ts', '**/test-support.ts', 'e2e/**'];

const boundaries = {
  enforceBuildableLibDependency: false,
  // Build settings share this one file from outside any project.
  allow: ['../../scripts/workspace-aliases.js'],
  depConstraints: [
    { sourceTag: 'layer:e2e', onlyDependOnLibsWithTags: ['layer:form-engine', 'layer:spreadsheets'] },
    {
      sourceTag: 'layer:app',
      onlyDependOnLibsWithTags: ['layer:form-engine'],
      bannedExternalImports: ['chevrotain'],
    },
    {
      sourceTag: 'layer:server',
      onlyDependOnLibsWithTags: ['layer:form-engine', 'layer:spreadsheets'],
      bannedExternalImports: ['chevrotain'],
    },
    { sourceTag: 'layer:spreadsheets', onlyDependOnLibsWithTags: ['layer:form-engine'] },
    {
      sourceTag: 'layer:form-engine',
      onlyDependOnLibsWithTags: ['layer:formula'],
      bannedExternalImports: ['chevrotain'],
    },
    {
      sourceTag: 'layer:formula',
      onlyDependOnLibsWithTags: ['layer:formula-grammar'],
      bannedExternalImports: ['chevrotain'],
    },
    { sourceTag: 'layer:formula-grammar', onlyDependOnLibsWithTags: [] },
    {
      sourceTag: 'pure',
      allowedExternalImports: [
        'chevrotain',
        'decimal.js',
        'fastest-levenshtein',
        'vitest',
        'fast-check',
        'fraction.js',
      ],
    },
  ],
};

export default ts.config(
  { ignores: ['dist', 'data', '.nx', '**/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    plugins: { '@nx': nx },
    languageOptions: { globals: { process: 'readonly', URL: 'readonly' } },
    rules: {
      '@nx/enforce-module-boundaries': ['error', boundaries],
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: SOURCE,
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    // The browser runs these too. Nx's rule does not see Node's own modules.
    files: ['libs/{formula,form-engine}/src/**', 'formula-grammar/src/**'],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*'] }] },
  },
  {
    files: ['apps/{web,explorer}/src/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);

// The quick project, `npm test`. The long one is jest.long.config.js.

// Tests import the package by its name. That means src, or with BUILT=1 what the build made of it.
const entry = (name) =>
  process.env.BUILT ? `<rootDir>/dist/cjs/${name}.js` : `<rootDir>/src/${name}.ts`

module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  // Each has a script of its own: the first needs the public test files, and only tsc checks types.
  testPathIgnorePatterns: ['<rootDir>/__tests__/conformance/', '<rootDir>/__tests__/types/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '__tests__/tsconfig.json' }] },
  moduleNameMapper: {
    '^transcodec$': entry('index'),
    '^transcodec/(.*)$': entry('$1'),
    '^(\\.{1,2}/.*)\\.js$': '$1'
  },
  modulePathIgnorePatterns: [
    '<rootDir>/dist/.*/package.json',
    '<rootDir>/bench',
    '<rootDir>/__tests__/consumers'
  ],
  setupFiles: ['<rootDir>/__tests__/support/setup.ts'],
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: '100%',
  // No test is about time; this only ends one that hangs.
  testTimeout: 120_000
}

// Tests import the package by its name. That means src, or with BUILT=1 what the build made of it.
const entry = (name) =>
  process.env.BUILT ? `<rootDir>/dist/cjs/${name}.js` : `<rootDir>/src/${name}.ts`

module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  // These need the public test files, and have a script of their own.
  testPathIgnorePatterns: ['<rootDir>/__tests__/conformance/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '__tests__/tsconfig.json' }] },
  moduleNameMapper: {
    '^transcodec$': entry('index'),
    '^transcodec/(.*)$': entry('$1'),
    '^(\\.{1,2}/.*)\\.js$': '$1'
  },
  modulePathIgnorePatterns: ['<rootDir>/dist/.*/package.json', '<rootDir>/bench'],
  setupFiles: ['<rootDir>/__tests__/support/setup.ts'],
  // No test is about time; this only ends one that hangs.
  testTimeout: 120_000
}

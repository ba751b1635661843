module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  // These need the public test files, and have a script of their own.
  testPathIgnorePatterns: ['<rootDir>/__tests__/conformance/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '__tests__/tsconfig.json' }] },
  moduleNameMapper: {
    '^transcodec$': '<rootDir>/src/index.ts',
    '^transcodec/(.*)$': '<rootDir>/src/$1.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1'
  },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/bench'],
  setupFiles: ['<rootDir>/__tests__/support/setup.ts']
}

/** For every bundle of the engine that esbuild makes, so that the benchmark times what is shipped. */
export const BUNDLING = {
  bundle: true,
  format: 'esm',
  // A bundle turns each `const` of a module into a `var`. This writes their values in, which runs faster.
  minifySyntax: true,
  // The project's tsconfig.json extends a file that a fresh clone does not have yet.
  tsconfigRaw: {},
};

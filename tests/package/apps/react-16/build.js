// Bundles the page in the mode given as the argument, and prints webpack's errors and warnings.
import webpack from 'webpack';

const config = {
  mode: process.argv[2],
  entry: './main.js',
  // This webpack's minifier breaks React DOM 16, even in a page that has nothing else.
  optimization: { minimize: false },
  performance: false,
};

webpack(config, (error, stats) => {
  if (error) throw error;
  process.stdout.write(stats.toString('errors-warnings'));
});

// Bundles the page in the mode given as the argument, and prints webpack's errors and warnings.
import webpack from 'webpack';

webpack({ mode: process.argv[2], entry: './main.js' }, (error, stats) => {
  if (error) throw error;
  process.stdout.write(stats.toString('errors-warnings'));
});

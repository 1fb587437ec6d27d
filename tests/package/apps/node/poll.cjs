/** Polls until the third response, then stops. Nothing here ends the process. */
module.exports = function poll({ fetchJson, getGroup }) {
  const holder = getGroup().startLoop({
    key: 'count',
    operation: ({ signal }) => fetchJson(process.env.API_URL, { signal }),
    interval: 20,
    onSuccess({ count }) {
      console.log(count);
      if (count === 3) holder.stop();
    },
    onError(error) {
      console.error(error);
      process.exit(1);
    },
  });
};

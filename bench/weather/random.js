/** Spreads the bits of a 32-bit number, so that neighbours give unrelated results. */
function scramble(value) {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

/** @returns {() => number} A `Math.random` that depends only on the seed and the name. */
export function randomStream(seed, name) {
  let state = [...name].reduce((hash, letter) => scramble(hash + letter.charCodeAt(0)), seed);
  return () => scramble((state = (state + 0x9e3779b9) >>> 0)) / 2 ** 32;
}

const QUOTE = 0x22;
const FULL_STOP = 0x2e;
const EMOJI_START = 0xf0;

/** How many bytes the character that starts with this one has; 0 if none starts so. */
function sizeOf(first: number): number {
  if (first < 0xc2 || first > 0xf4) return 0;
  if (first < 0xe0) return 2;
  return first < 0xf0 ? 3 : 4;
}

const isContinuation = (byte = 0): boolean => byte >= 0x80 && byte < 0xc0;

/**
 * Whether bytes that are not valid UTF-8 are evidently meant as that, as when a server has cut a
 * string in the middle of a character. Against a label that says otherwise, all of them must fit.
 */
export function isDamagedUtf8(bytes: Uint8Array, hasOtherLabel: boolean): boolean {
  /** Whole characters, and cut emoji: other encodings seldom have such bytes. */
  let sure = 0;
  /** Other cut characters, which "é…" in Windows-1252 resembles. */
  let cut = 0;
  /** A first byte that ends a string or a sentence: a cut, or the "é" of "café". */
  let unclear = 0;
  let stray = 0;
  for (let index = 0; index < bytes.length;) {
    const first = bytes[index++]!;
    if (first < 0x80) continue;
    const size = sizeOf(first);
    let found = 1;
    for (; found < size && isContinuation(bytes[index]); index++) found++;

    if (found === size || (found > 1 && first === EMOJI_START)) sure++;
    else if (found > 1) cut++;
    else if (size && (bytes[index] === QUOTE || bytes[index] === FULL_STOP)) unclear++;
    else stray++;
  }
  if (hasOtherLabel) return sure > 0 && unclear + stray === 0;
  return sure > 0 ? sure + cut >= stray : cut > stray;
}

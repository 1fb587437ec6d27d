import { isDamagedUtf8 } from './damaged-utf8.js';

/** Throws if the bytes are not valid in the encoding, or the runtime does not know it. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // In a single call, some versions of Node read Windows-1252 as Latin-1, and lose € and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return 'utf-32';
  return undefined;
}

function declaredEncoding(contentType: string, bytes: Uint8Array): string | undefined {
  const charset = /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(contentType)?.[1]?.toLowerCase();
  // This label leaves the byte order open, and JSON's first character, always ASCII, shows it.
  return charset === 'utf-16' && bytes[0] === 0 ? 'utf-16be' : charset;
}

/**
 * The text of a JSON body: UTF-8 if it evidently is that, since labels are often wrong, and else
 * what its byte-order mark or its content type says. It never guesses, but throws and says why.
 */
export function decode(bytes: Uint8Array, contentType: string): string {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? declaredEncoding(contentType, bytes);
  // ASCII in UTF-16 passes for UTF-8, but its zero bytes cannot be JSON.
  if (bytes[0] !== 0 && bytes[1] !== 0) {
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch {
      const content = marked === 'utf-8' ? bytes.subarray(3) : bytes;
      const hasOtherLabel = !/^utf-?8$/.test(encoding ?? 'utf-8');
      if (isDamagedUtf8(content, hasOtherLabel)) return new TextDecoder().decode(bytes);
    }
  }
  if (!encoding) throw new Error('its encoding is not UTF-8, and it declares no charset');
  try {
    return decodeAs(encoding, bytes);
  } catch (cause) {
    const problem = cause instanceof RangeError ? 'is not supported' : 'does not fit its bytes';
    throw new Error(`its declared encoding, ${encoding.toUpperCase()}, ${problem}`, { cause });
  }
}

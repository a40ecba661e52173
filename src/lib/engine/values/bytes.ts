import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function decodeUtf8(bytes: Uint8Array): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
}

/** In lower case. */
export function toHex(bytes: Uint8Array): string {
  return bytesToHex(bytes);
}

export function parseHex(text: string): Uint8Array | undefined {
  return text.length % 2 === 0 && /^[\da-f]*$/i.test(text) ? hexToBytes(text) : undefined;
}

/** One character for each byte. */
export function decodeLatin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(decodeLatin1(bytes));
}

export function parseBase64(text: string): Uint8Array | undefined {
  if (/\s/.test(text)) return undefined;
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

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

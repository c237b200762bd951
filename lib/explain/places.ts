import type { BitOrder } from "../bits/bit_writer.ts";
import type { Place, PlacedBits } from "./explanation.ts";

/** The bytes, and the bits in each, taken by `width` bits that begin `start` bits into a file. */
export function placesOf(start: number, width: number, order: BitOrder): Place[] {
  const bitOf = (position: number): number =>
    order === "lsb-first" ? position % 8 : 7 - position % 8;
  const places: Place[] = [];
  for (let at = start; at < start + width;) {
    const offset = Math.floor(at / 8);
    const end = Math.min(start + width, offset * 8 + 8);
    places.push({ offset, from: bitOf(at), to: bitOf(end - 1) });
    at = end;
  }
  return places;
}

/** The numbers of a place's bits, in the order written. */
export function bitNumbers({ from, to }: Place): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => from < to ? from + i : from - i);
}

/** Draws each byte that the bits touch, bit 7 first, with dots for its other bits: `.....100`. */
export function bytePictures({ bits, places }: PlacedBits): string[] {
  let next = 0;
  return places.map((place) => {
    const picture = [..."........"];
    for (const bit of bitNumbers(place)) picture[7 - bit] = bits[next++];
    return picture.join("");
  });
}

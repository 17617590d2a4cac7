import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, makeLink, readEmbedSettings, readLink } from "../../dist/lib/node.js";
import frozen from "../frozen/version-1.json";

const BASE = "https://example.org/";
const SEEDED = { seed: 1, numRuns: 500 };

test("a link of version 1 opens whole", () => {
  expect(readLink(frozen.link)).toEqual(frozen.scene);
});

test("any text survives a link", () => {
  const survives = (text) => readLink(makeLink({ text }, BASE)).text === text;
  fc.assert(fc.property(fc.string({ unit: "binary" }), survives), SEEDED);
});

test("a link that is cut anywhere is known as cut off", () => {
  for (let length = `${BASE}#v`.length; length < frozen.link.length; length++) {
    expect(() => readLink(frozen.link.slice(0, length))).toThrow("cut off");
  }
});

test("a damaged link gives a scene or a message, never another fault", () => {
  const isHandled = (at, junk) => {
    try {
      return (
        typeof (readLink(frozen.link.slice(0, at) + junk + frozen.link.slice(at + junk.length))?.text ?? "") ===
        "string"
      );
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(fc.nat(frozen.link.length), fc.string({ minLength: 1 }), isHandled), SEEDED);
});

test("links from the future and links that unpack hugely are refused", () => {
  expect(() => readLink(`${BASE}#v=2&z=AA&n=2`)).toThrow("newer");
  expect(() => readLink(makeLink({ text: " ".repeat(21 * 2 ** 20) }, BASE))).toThrow("more than 20 MiB");
});

test("an embed of version 1, with an exercise, opens whole", () => {
  expect(readLink(frozen.embed.url)).toEqual(frozen.embed.scene);
  expect(readEmbedSettings(new URL(frozen.embed.url).searchParams)).toEqual(frozen.embed.settings);
});

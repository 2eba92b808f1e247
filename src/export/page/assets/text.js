// From what is typed in the box to bytes, and back.
/* exported bytesOf, textOf, spellingOf */

const ESCAPES = {
  a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, '"': 34, "'": 39, "?": 63, "\\": 92,
};

function utf8(text) {
  return Array.from(new TextEncoder().encode(text));
}

function unescaped(text) {
  return text.split(/(\\x[\da-fA-F]{2}|\\[0-7]{1,3}|\\.?)/u).flatMap((piece) => {
    if (!piece.startsWith("\\")) return utf8(piece);
    if (/^\\x../.test(piece)) return parseInt(piece.slice(2), 16);
    if (parseInt(piece.slice(1), 8) < 256) return parseInt(piece.slice(1), 8);
    if (piece.slice(1) in ESCAPES) return ESCAPES[piece.slice(1)];
    throw new SyntaxError(`${piece} is none of \\r \\n \\t \\0 \\\\ \\xHH.`);
  });
}

/** One word of hex: digits in pairs, or after `0x` or `\x` also a single one. */
function hexGroup(word) {
  const digits = word.replace(/^(0[xX]|\\x)/, "");
  if (/^([\da-f]{2})+$/i.test(digits) || (digits !== word && /^[\da-f]$/i.test(digits))) {
    return digits.match(/..?/g).map((pair) => parseInt(pair, 16));
  }
  if (/[?~[(|]/.test(word)) throw new SyntaxError("Only a pattern can have wildcards or choices.");
  throw new SyntaxError(`${word} is not hex, with two digits a byte.`);
}

/** Reads bytes as the tools' --hex does: with comments, separators, and braces around them all. */
function fromHex(text) {
  const bare = text.replace(/\/\/.*|\/\*[^]*?\*\//g, " ").replace(/^\s*\{([^]*)\}[\s,;]*$/, "$1");
  return bare.split(/[\s,:-]+|(?=0[xX]|\\x)/).filter((word) => word !== "").flatMap(hexGroup);
}

/** Throws a SyntaxError that says what is wrong. */
function bytesOf(text, spelling) {
  return {plain: utf8, escapes: unescaped, hex: fromHex}[spelling](text);
}

function hexDigits(byte) {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

function escaped(byte) {
  const name = Array.from("rnt\\").find((letter) => ESCAPES[letter] === byte);
  if (name) return `\\${name}`;
  return byte >= 32 && byte < 127 ? String.fromCharCode(byte) : `\\x${hexDigits(byte)}`;
}

/** The text that bytesOf reads as `bytes`, or null if a text box could not hold it. */
function textOf(bytes, spelling) {
  if (spelling === "hex") return bytes.map(hexDigits).join(" ");
  if (spelling === "escapes") return bytes.map(escaped).join("");
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return !/[^\P{Cc}\t\n]/u.test(text) && utf8(text).join() === bytes.join() ? text : null;
}

/** The plainest spelling that shows all of `bytes`. */
function spellingOf(bytes) {
  const text = textOf(bytes, "plain");
  return text === null || /\p{C}/u.test(text) ? "escapes" : "plain";
}

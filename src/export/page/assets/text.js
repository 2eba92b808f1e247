// From what is typed in the box to bytes, and back.
/* exported bytesOf, spellingOf */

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

function fromHex(text) {
  return text.split(/[\s,]+|[0\\]x/).flatMap((word) => {
    if (/^([\da-f]{2})*$/i.test(word)) return (word.match(/../g) || []).map((h) => parseInt(h, 16));
    throw new SyntaxError(`${word} is not hex, with two digits a byte.`);
  });
}

/** Throws a SyntaxError that says what is wrong. */
function bytesOf(text, spelling) {
  return {plain: utf8, escapes: unescaped, hex: fromHex}[spelling](text);
}

/** The plainest spelling that shows all of `bytes`, and that a text box keeps as it is. */
function spellingOf(bytes) {
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  if (!/\p{C}/u.test(text) && utf8(text).join() === bytes.join()) return {spelling: "plain", text};

  const escaped = bytes.map((byte) => {
    const name = Array.from("rnt\\").find((letter) => ESCAPES[letter] === byte);
    if (name) return `\\${name}`;
    if (byte >= 32 && byte < 127) return String.fromCharCode(byte);
    return `\\x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  });
  return {spelling: "escapes", text: escaped.join("")};
}

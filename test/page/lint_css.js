// Checks a style sheet's syntax, and each declaration against the grammar of its property.
/* eslint-env node */
const fs = require("fs");
const csstree = require("css-tree");

const path = process.argv[2];

function complain(line, message) {
  console.error(`${path}:${line}: ${message}`);
  process.exitCode = 1;
}

const sheet = csstree.parse(fs.readFileSync(path, "utf8"), {
  positions: true,
  onParseError: (error) => complain(error.line, error.message),
});
const declarations = csstree.findAll(sheet, (node) => node.type === "Declaration");
const variables = new Map(declarations
  .filter(({property}) => property.startsWith("--"))
  .map(({property, value}) => [property, csstree.generate(value)]));

for (const {property, value, loc} of declarations) {
  if (variables.has(property)) continue;
  // The grammar knows no variables, so each stands for its value. One with none then fits nothing.
  const resolved = csstree.generate(value).replace(
    /var\((--[\w-]+)(?:,([^)]*))?\)/g,
    (_, name, fallback) => ` ${variables.get(name) || fallback || "!undefined"} `);
  // Nor does it know min(), which goes wherever calc() does.
  const {error} = csstree.lexer.matchProperty(property, resolved.replace(/\bmin\(/g, "calc("));
  if (error) complain(loc.start.line, `${property}: ${error.message}`);
}

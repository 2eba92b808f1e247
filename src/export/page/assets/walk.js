// The search, as a list of steps through the exported table.
/* exported walk, storyOf */

/**
 * Returns `steps` and `matches`. Step 0 is the start. Each other has a `kind` (match, fallback or
 * failure), the states `from` and `to`, and the `offset` and value of the `byte` that it looks at.
 * After a step, `read` bytes are behind, `found` matches are known and the pattern is at `place`.
 */
function walk(automaton, bytes, view) {
  const {states, patterns} = automaton;
  const steps = [{to: 0, read: 0, found: 0, place: 0}];
  const matches = [];
  for (let read = 0, from = 0; read < bytes.length;) {
    const offset = read;
    const byte = bytes[offset];
    let to = states[from].next[automaton.class_of[byte]];
    let kind = states[to].depth > states[from].depth ? "match" : "fallback";
    if (view === "failure" && kind === "fallback" && from !== 0) {
      kind = "failure";
      to = states[from].failure;
    } else {
      read += 1;
      for (const pattern of states[to].patterns) {
        matches.push({begin: read - patterns[pattern].cells.length, end: read, pattern});
      }
    }
    const place = read - states[to].depth;
    steps.push({kind, from, to, offset, byte, read, found: matches.length, place});
    from = to;
  }
  return {steps, matches};
}

/** What happened in `step`, in words. */
function storyOf(automaton, step, previous) {
  if (!previous) return "The search begins in state 0, with nothing matched.";

  const {kind, from, to} = step;
  const byte = `${automaton.bytes[step.byte]} at offset ${step.offset}`;
  const move = from === to ? `stay in state ${to}` : `go from state ${from} to ${to}`;
  const found = step.found > previous.found ? " A match ends here." : "";
  if (kind === "match") return `${byte} fits: ${move}.${found}`;

  const cause = automaton.states[from].expects ? "does not fit" : "comes after a match";
  const action = kind === "failure" ? `follow the link from state ${from} to ${to}` : move;
  const {depth} = automaton.states[to];
  const kept = depth === 0 ? "" : `, with ${depth} ${depth === 1 ? "byte" : "bytes"} still matched`;
  const again = kind === "failure" ? " The byte is tried again." : "";
  const shift = `The pattern shifts by ${step.place - previous.place}${kept}.`;
  return `${byte} ${cause}: ${action}. ${shift}${again}${found}`;
}

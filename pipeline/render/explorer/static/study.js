// An extract of a stored table, with the settings of each row's case beside it.
//
// A field is a setting, a key such as the direction, or a result. One with `labels` has levels,
// and `code(row)` is a row's level. `value(row)` is a row's number.
// A group is what is held together: an axis of the study, or one key.

function openExtract(extract, axes) {
  const places = placesOnAxes(extract.cases, axes);
  const groups = axes.map((axis, index) => groupOfAxis(axis, places[index], extract.pooled));
  for (const key of extract.keys) {
    const field = { ...key, code: (row) => key.codes[row] };
    const options = key.phrases.map((_, level) => [level, key.labels[level]]);
    groups.push({
      name: key.name, words: key.words, isKey: true, fields: [field], naming: [field], options,
      base: key.base, levelsAt: (level) => [level],
    });
  }
  const results = extract.results.map((each) => ({ ...each, value: (row) => each.numbers[row] }));
  return { ...extract, groups: groups.filter((group) => group.naming.length), results };
}

/** For each axis, where each case stands among the axis's rows that the page holds. */
function placesOnAxes(cases, axes) {
  let stride = axes.reduce((product, axis) => product * axis.size, 1);
  return axes.map((axis) => {
    stride /= axis.size;
    const placeOf = new Map(Array.from(axis.rows, (row, place) => [row, place]));
    return cases.map((id) => placeOf.get(Math.floor(id / stride) % axis.size) ?? -1);
  });
}

function groupOfAxis(axis, places, pooled) {
  // A row of a pooled table stands for all the records of a building.
  const fields = axis.columns
    .filter((column) => column.name !== "sample" && !(pooled && column.pooled))
    .map((column) => ({
      ...column,
      code: (row) => column.codes[places[row]],
      value: (row) => column.numbers[places[row]],
    }));
  // A variant's name stands for all that it sets.
  const variant = fields.filter((field) => field.name === "variant");
  const naming = variant.length ? variant : fields.filter((field) => !field.derived);
  const group = {
    name: naming.map((field) => field.name).join(),
    words: listed(naming.map((field, place) => (place ? inSentence(field.words) : field.words))),
    sampled: axis.sampled, size: axis.size, held: axis.rows.length, places, fields, naming,
  };
  if (axis.sampled || !naming.length) return group;
  const levelsAt = (place) => naming.map((field) => field.codes[place]);
  const firsts = new Map(range(axis.rows.length).reverse().map((place) => [levelsAt(place).join(), place]));
  const order = [...firsts.values()].sort((a, b) => (naming.length > 1 ? a - b : levelsAt(a)[0] - levelsAt(b)[0]));
  const words = (place) =>
    naming.length > 1 ? phrasesAt(naming, levelsAt(place)).join(", ") : shortPhrase(naming[0], levelsAt(place)[0]);
  const options = order.map((place) => [place, words(place)]);
  return { ...group, levelsAt, options, base: firsts.get(levelsAt(axis.base).join()) };
}

/** A level under its setting's name: "10 MPa". */
function shortPhrase(field, level) {
  const label = field.labels[level];
  return /^\d/.test(label) ? `${label} ${field.unit}`.trim() : label;
}

/** Levels as they read in a sentence. A variant's name is the user's own, and is left alone. */
function phrasesAt(fields, levels) {
  return fields.map((field, place) => {
    const phrase = field.phrases[levels[place]];
    if (field.name === "variant") return `variant ${phrase}`;
    return inSentence(phrase) + (field.name === "method" ? " method" : "");
  });
}

/** "Case 12: 5 storeys, zone V, along x". */
function caseWords(extract, row) {
  const phrases = extract.groups.flatMap(({ naming, sampled }) =>
    sampled
      ? naming.map((field) => `${inSentence(field.words)} ${amount(field.value(row), field.unit)}`)
      : phrasesAt(naming, naming.map((field) => field.code(row))),
  );
  return [`Case ${extract.cases[row]}`, phrases.join(", ")].filter(Boolean).join(": ");
}

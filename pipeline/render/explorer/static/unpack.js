// Reads back the arrays that packing.py wrote.

/** A copy of some data, with a typed array in place of each packed one. */
async function unpack(data) {
  if (data === null || typeof data !== "object") return data;
  if (typeof data.whole === "string") return new Int32Array(await inflate(data.whole));
  if (typeof data.real === "string") return new Float32Array(await inflate(data.real));
  if (Array.isArray(data)) return Promise.all(data.map(unpack));
  const values = await Promise.all(Object.values(data).map(unpack));
  return Object.fromEntries(Object.keys(data).map((key, place) => [key, values[place]]));
}

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = planes.length / 4;
  return planes.map((_, place) => planes[(place % 4) * count + (place >> 2)]).buffer;
}

const unpackedBefore = new WeakMap();

/** As `unpack`, done once for each table or building, when it is first shown. */
function unpackOnce(data, then) {
  if (!unpackedBefore.has(data)) unpackedBefore.set(data, unpack(data).then(then));
  return unpackedBefore.get(data);
}

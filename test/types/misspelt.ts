// Each call is an error, whose message must name the key that starts with `wrong`.
import * as codec from "../../js/index.js";
import { createDecoder, createEncoder, decodeFile, encodeFile } from "../../js/node.js";
import { mapParts } from "../../js/parallel.js";

const schema = codec.t.object({ id: codec.t.int() });
const madeBefore = { schema, wrongKey: ";" };

codec.decode("", { schema, wrongText: ";" });
codec.decode("", { schema, wrongFlag: true });
codec.decode("", { schema, wrongNull: null });
codec.decode("", { wrongAlone: ";" });
codec.decode("", madeBefore);
codec.decode("", { schema, fields: { id: { unit: "$" }, wrongPath: { unit: "$" } } });
codec.encode([], { schema: codec.t.object({ in: schema.optional() }), fields: { "in.wrongPath": {} } });
codec.scan("", { schema, wrongKey: ";" });
codec.decodeStream("", { schema, wrongKey: ";" });
codec.decodeColumns("", { schema, wrongKey: ";" });
codec.decodeJson("", { schema, wrongKey: ";" });
codec.fromCells([], { schema, wrongKey: ";" });
codec.detect("", { schema, wrongKey: ";" });
codec.fit("", { schema, wrongKey: ";" });
codec.fit("", { wrongAlone: ";" });
codec.split(new Uint8Array(), { schema, wrongKey: ";" });
codec.encode([{ id: 1 }], { schema, wrongKey: ";" });
codec.encodeBytes([{ id: 1 }], { schema, wrongKey: ";" });
codec.encodeStream([{ id: 1 }], { schema, wrongKey: ";" });
codec.encodeJson([{ id: 1 }], { schema, wrongKey: ";" });
codec.toCells([{ id: 1 }], { schema, wrongKey: ";" });
decodeFile("", { schema, wrongKey: ";" });
encodeFile("", [{ id: 1 }], { schema, wrongKey: ";" });
createDecoder({ schema, wrongKey: ";" });
createEncoder({ schema, wrongKey: ";" });
mapParts("", "", { threads: 1, wrongKey: ";" });
codec.t.float({ min: 1, wrongKey: ";" });

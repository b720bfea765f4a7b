export { decodeFile } from "./files/decode-file.js";
export { encodeFile } from "./files/encode-file.js";
export { createDecoder, type Decoder } from "./pipes/decoder.js";
export { createEncoder, type Encoder } from "./pipes/encoder.js";

export { decodeFile } from "./files/decode-file.js";
export { encodeFile } from "./files/encode-file.js";

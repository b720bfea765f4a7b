// Takes the place of @assemblyscript/loader in the build. That makes a UTF-16 decoder as it loads, which not every
// platform has, and esbuild runs a required module only when the call is reached.
import type * as Loader from "@assemblyscript/loader";

export const instantiateSync: typeof Loader.instantiateSync = (source, imports) =>
  (require("../../node_modules/@assemblyscript/loader/index.js") as typeof Loader).instantiateSync(source, imports);

import * as rowcodec from "./library.js";
import { exercise } from "./scenario.js";

/** Runs the scenario on a file and a response, and watches whether any code is generated. */
export async function report(file) {
  let generatedCode = false;
  const construct = (target, args) => {
    const generated = new target(...args);
    generatedCode = true;
    return generated;
  };
  // A minifier drops the `new`.
  globalThis.Function = new Proxy(Function, { construct, apply: (target, _, args) => construct(target, args) });
  try {
    return { ...(await exercise(rowcodec, { file, response: await fetch("/rows.csv") })), generatedCode };
  } catch (error) {
    return error.stack;
  }
}

// The program that `workerd test` runs.
import * as rowcodec from "rowcodec";
import { csv, exercise } from "./scenario.js";

export default {
  async test() {
    const upload = new Request("http://localhost/", { method: "POST", body: csv });
    console.log(JSON.stringify(await exercise(rowcodec, { response: new Response(csv), request: upload.body })));
  },
};

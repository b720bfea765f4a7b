// Real files from the npm packages csv-spectrum and vega-datasets.
import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { dsvFormat } from "d3-dsv";
import { expect, test } from "vitest";
import { decode, detect } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";

const SPECTRUM = "node_modules/csv-spectrum";
const VEGA = "node_modules/vega-datasets/data";

onEachEngine("csv-spectrum", (engine) => {
  // The expectation of location_coordinates is wrong upstream.
  test.each(readdirSync(`${SPECTRUM}/csvs`).filter((name) => !name.startsWith("location_coordinates")))(
    "%s",
    (name) => {
      const expected = JSON.parse(readFileSync(`${SPECTRUM}/json/${name.replace(".csv", ".json")}`, "utf8"));
      expect(decode(readFileSync(`${SPECTRUM}/csvs/${name}`), { engine })).toEqual(expected);
    },
  );
});

const vegaFiles = readdirSync(VEGA).filter((name) => /\.[ct]sv$/.test(name));

onEachEngine("vega-datasets", (engine) => {
  test.each(vegaFiles)("%s has the cells that d3-dsv gives", (name) => {
    const bytes = readFileSync(`${VEGA}/${name}`);
    const expected = dsvFormat(name.endsWith(".tsv") ? "\t" : ",").parseRows(bytes.toString().replace(/^\ufeff/, ""));
    const rows = decode(bytes, { header: false, engine });
    expect(rows.length).toBe(expected.length);
    expect(rows.findIndex((cells, at) => !isDeepStrictEqual(cells, expected[at]))).toBe(-1);
    expect(decode(bytes, detect(bytes, { engine })).length).toBe(expected.length - 1);
  });
});

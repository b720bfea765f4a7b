import { type Options, t } from "../../js/index.js";

const exact = { header: false, formulas: "keep", emptyRows: "keep", trim: false } satisfies Options;

export const dump = { ...exact, delimiter: "\t", escape: "sql" } satisfies Options;
export const postgresCsv = { ...exact, delimiter: ",", header: true, quoteAll: true } satisfies Options;
export const mariadbCsv = { ...exact, delimiter: ",", escape: "sql", quote: '"', quoteAll: true } satisfies Options;

export const mariadbBoolean = t.boolean({ true: ["1"], false: ["0"] });
export const mariadbTime = (zone: string) => t.datetime({ format: "YYYY-MM-DD HH:mm:ss.SSS", zone });

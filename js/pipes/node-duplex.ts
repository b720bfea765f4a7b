// biome-ignore-all lint/suspicious/noTsIgnore: there is an error only in a project that lacks Node's types
/** @ts-ignore So that a project without Node's types can still import `decodeFile`. */
export type NodeDuplex = import("node:stream").Duplex;

// Where there is no bundler, the test puts a path in place of the name.
export * from "rowcodec";

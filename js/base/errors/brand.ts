/**
 * Makes `instanceof` hold across copies of the package. A process may load the ES module and the CommonJS build, or a
 * schema module another install than the command, and a schema carries the functions of the copy that made it.
 */
export function brand(type: abstract new (...parts: never[]) => object, name: string): void {
  const mark = Symbol.for(`rowcodec.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: typeof type, value: unknown): boolean {
      if (typeof value !== "object" || value === null) return false;
      // A user's subclass inherits this method, but must not take in its parent's other instances.
      return this === type ? mark in value : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
  });
}

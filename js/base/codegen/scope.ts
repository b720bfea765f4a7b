import { getOwn } from "../own-keys.js";
import { generate } from "./generate.js";

/** Collects the values that one generated function uses, while its source is put together. */
export class Scope {
  readonly #names = new Map<unknown, string>();

  /** The name that the source may call `value` by. */
  name(value: unknown): string {
    const name = this.#names.get(value) ?? `$${this.#names.size}`;
    this.#names.set(value, name);
    return name;
  }

  /** Source for what `getOwn(object, key)` gives. The optimiser folds the test away. */
  property(object: string, key: string): string {
    const literal = JSON.stringify(key);
    return `(${literal} in Object.prototype ? ${this.name(getOwn)}(${object}, ${literal}) : ${object}[${literal}])`;
  }

  /** Gives undefined where code generation is forbidden. */
  compile<Result>(parameters: string, body: string): Result | undefined {
    const bindings = Object.fromEntries(Array.from(this.#names, ([value, name]) => [name, value]));
    return generate<Result>(bindings, `return (${parameters}) => {${body}}`);
  }
}

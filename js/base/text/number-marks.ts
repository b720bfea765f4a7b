/** Whether it can be a decimal mark or a thousands mark: one character that is no part of a number. */
export function isNumberMark(value: unknown): boolean {
  return typeof value === "string" && /^[^-+\p{N}\p{L}\p{C}]$/u.test(value);
}
